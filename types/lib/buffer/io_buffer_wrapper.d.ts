import { IoBuffer } from "./io_buffer.js";
/**
 * An `IoBuffer` that passes every operation to another, so that a subclass can override just a few.
 *
 * An override sees the calls made on the wrapper, not those that the parent makes on itself.
 */ export declare class IoBufferWrapper extends IoBuffer {
  /** Wraps `parent`. */ constructor(parent: IoBuffer);
  /** The buffer that does the work. */ get parentBuffer(): IoBuffer;
}
