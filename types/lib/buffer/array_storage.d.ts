/** Options for a `ByteArrayBuffer` or a `CharArrayBuffer`. */ export interface ArrayBufferOptions {
  /** The initial capacity. Default 64. */ capacity?: number;
  /** The capacity that the buffer does not grow beyond. Default 2 GiB − 1. */ maxCapacity?: number;
}
