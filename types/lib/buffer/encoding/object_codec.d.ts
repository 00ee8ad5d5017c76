/** Turns values into bytes and back, for `IoBuffer.putObject` and `getObject`. */ export interface ObjectCodec<T = unknown> {
  /** Gives the bytes of a value. */ encode(value: T): Uint8Array;
  /** Gives the value of some bytes, which it may keep. */ decode(bytes: Uint8Array): T;
}
