/**
 * Gives `console.log` a short description in Deno, Bun and Node.
 *
 * The computed key stands here alone because bundlers cannot drop a class that has one.
 *
 * @internal
 */ export declare abstract class Inspectable {
  /** What the console shows. */ protected preview(): string;
}
