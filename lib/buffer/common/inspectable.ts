/**
 * Gives `console.log` a short description in Deno, Bun and Node.
 *
 * The computed key stands here alone because bundlers cannot drop a class that has one.
 *
 * @internal
 */
export abstract class Inspectable {
  /** Hands the description to the console. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.preview();
  }

  /** What the console shows. */
  protected preview(): string {
    return `${this}`;
  }
}

/** Gives a class that does not extend {@linkcode Inspectable} its methods, and returns the class's prototype. */
export function inheritInspection(type: { prototype: object }): object {
  return Object.setPrototypeOf(type.prototype, Inspectable.prototype);
}
