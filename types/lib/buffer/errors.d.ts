/**
 * A write needs more room than the buffer has or may grow to.
 */ export declare class BufferOverflowError extends RangeError {
  /** The name of the class. */ readonly name: "BufferOverflowError";
  /** Identifies the error in every release. */ readonly code: "BUFFER_OVERFLOW";
}
/**
 * A read needs more data than the buffer holds.
 */ export declare class BufferUnderflowError extends RangeError {
  /** The name of the class. */ readonly name: "BufferUnderflowError";
  /** Identifies the error in every release. */ readonly code: "BUFFER_UNDERFLOW";
}
/**
 * The bytes are there, but are not a valid encoding of what was asked for.
 */ export declare class BufferDataError extends Error {
  /** The name of the class. */ readonly name: "BufferDataError";
  /** Identifies the error in every release. */ readonly code: "BUFFER_DATA";
}
/**
 * Text cannot pass through a charset without loss.
 */ export declare class CharacterCodingError extends Error {
  /** The name of the class. */ readonly name: "CharacterCodingError";
  /** Identifies the error in every release. */ readonly code: "CHARACTER_CODING";
}
/**
 * A buffer was reset while it had no mark.
 */ export declare class InvalidMarkError extends Error {
  /** The name of the class. */ readonly name: "InvalidMarkError";
  /** Identifies the error in every release. */ readonly code: "INVALID_MARK";
}
/**
 * A read-only buffer was asked to change, or to hand out its memory.
 */ export declare class ReadOnlyBufferError extends TypeError {
  /** The name of the class. */ readonly name: "ReadOnlyBufferError";
  /** Identifies the error in every release. */ readonly code: "READ_ONLY_BUFFER";
}
/**
 * A call came at a time when the object cannot serve it.
 */ export declare class IllegalStateError extends Error {
  /** The name of the class. */ readonly name: "IllegalStateError";
  /** Identifies the error in every release. */ readonly code: "ILLEGAL_STATE";
}
