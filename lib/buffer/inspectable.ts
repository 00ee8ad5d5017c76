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
