import { ByteArrayBuffer } from "../buffer/byte_array_buffer.js";
import type { CharArrayBuffer } from "../buffer/char_array_buffer.js";
import { type AbortOptions } from "../internal/abort.js";
import type { HttpTransportMetrics } from "./session_input_buffer.js";
/** Something to write bytes to. */ export interface ByteSink {
  /** Writes at least one byte from the start of `bytes`, and tells how many. The caller may then reuse the array. */ write(bytes: Uint8Array): Promise<number>;
}
/**
 * Collects bytes and lines until they are flushed to a sink.
 */ export declare class SessionOutputBuffer extends ByteArrayBuffer {
  /** Whether any byte is waiting to be flushed. */ get hasData(): boolean;
  /** How many bytes have been flushed so far. */ get metrics(): HttpTransportMetrics;
  /** Adds a byte, or a copy of some bytes. */ write(bytes: number | Uint8Array): this;
  /** Adds a line as ISO-8859-1, and a CRLF. CR, LF, NUL and characters above U+00FF throw `ProtocolError`. */ writeLine(line?: string | CharArrayBuffer): this;
  /** Writes everything to `sink`, what is added meanwhile too. If that fails, what was not written stays. */ flush(sink: ByteSink, options?: AbortOptions): Promise<void>;
}
