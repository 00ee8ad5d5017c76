/**
 * A write needs more room than the buffer has or may grow to.
 *
 * @category Errors
 * @example
 * ```ts
 * import { BufferOverflowError, IoBuffer } from "@wirekit/core";
 * import { assertThrows } from "@std/assert";
 *
 * assertThrows(() => IoBuffer.allocate(2).putInt(1), BufferOverflowError);
 * ```
 */
export class BufferOverflowError extends RangeError {
  /** The name of the class. */
  override readonly name = "BufferOverflowError";
  /** Identifies the error in every release. */
  readonly code = "BUFFER_OVERFLOW";
}

/**
 * A read needs more data than the buffer holds.
 *
 * @category Errors
 * @example
 * ```ts
 * import { BufferUnderflowError, GrowableDataBuffer } from "@wirekit/core";
 * import { assertThrows } from "@std/assert";
 *
 * assertThrows(() => new GrowableDataBuffer().getInt(), BufferUnderflowError);
 * ```
 */
export class BufferUnderflowError extends RangeError {
  /** The name of the class. */
  override readonly name = "BufferUnderflowError";
  /** Identifies the error in every release. */
  readonly code = "BUFFER_UNDERFLOW";
}

/**
 * The bytes are there, but are not a valid encoding of what was asked for.
 *
 * @category Errors
 * @example
 * ```ts
 * import { BufferDataError, IoBuffer } from "@wirekit/core";
 * import { assertThrows } from "@std/assert";
 *
 * assertThrows(() => IoBuffer.wrap(Uint8Array.of(2)).getEnum(["off", "on"]), BufferDataError);
 * ```
 */
export class BufferDataError extends Error {
  /** The name of the class. */
  override readonly name = "BufferDataError";
  /** Identifies the error in every release. */
  readonly code = "BUFFER_DATA";
}

/**
 * Text cannot pass through a charset without loss.
 *
 * @category Errors
 * @example
 * ```ts
 * import { ByteArrayBuffer, CharacterCodingError } from "@wirekit/core";
 * import { assertThrows } from "@std/assert";
 *
 * assertThrows(() => new ByteArrayBuffer().append("Ω"), CharacterCodingError);
 * ```
 */
export class CharacterCodingError extends Error {
  /** The name of the class. */
  override readonly name = "CharacterCodingError";
  /** Identifies the error in every release. */
  readonly code = "CHARACTER_CODING";
}

/**
 * A buffer was reset while it had no mark.
 *
 * @category Errors
 * @example
 * ```ts
 * import { InvalidMarkError, IoBuffer } from "@wirekit/core";
 * import { assertThrows } from "@std/assert";
 *
 * assertThrows(() => IoBuffer.allocate(8).reset(), InvalidMarkError);
 * ```
 */
export class InvalidMarkError extends Error {
  /** The name of the class. */
  override readonly name = "InvalidMarkError";
  /** Identifies the error in every release. */
  readonly code = "INVALID_MARK";
}

/**
 * A read-only buffer was asked to change, or to hand out its memory.
 *
 * @category Errors
 * @example
 * ```ts
 * import { IoBuffer, ReadOnlyBufferError } from "@wirekit/core";
 * import { assertThrows } from "@std/assert";
 *
 * assertThrows(() => IoBuffer.allocate(8).asReadOnlyBuffer().putByte(1), ReadOnlyBufferError);
 * ```
 */
export class ReadOnlyBufferError extends TypeError {
  /** The name of the class. */
  override readonly name = "ReadOnlyBufferError";
  /** Identifies the error in every release. */
  readonly code = "READ_ONLY_BUFFER";
}

/**
 * A call came at a time when the object cannot serve it.
 *
 * @category Errors
 * @example
 * ```ts
 * import { GrowableDataBuffer, IllegalStateError } from "@wirekit/core";
 * import { assertThrows } from "@std/assert";
 *
 * const buffer = GrowableDataBuffer.getBuffer();
 * GrowableDataBuffer.returnBuffer(buffer);
 * assertThrows(() => GrowableDataBuffer.returnBuffer(buffer), IllegalStateError);
 * ```
 */
export class IllegalStateError extends Error {
  /** The name of the class. */
  override readonly name = "IllegalStateError";
  /** Identifies the error in every release. */
  readonly code = "ILLEGAL_STATE";
}
