import { ByteArrayBuffer } from "../buffer/byte_array_buffer.ts";
import type { CharArrayBuffer } from "../buffer/char_array_buffer.ts";
import { checkWritable } from "../header/syntax.ts";
import { abortable, type AbortOptions } from "../internal/abort.ts";
import { viewOf } from "../internal/bytes.ts";
import { checkRange } from "../internal/checks.ts";
import { checkOptions } from "../internal/options.ts";
import type { HttpTransportMetrics } from "./session_input_buffer.ts";

/**
 * Something to write bytes to.
 *
 * @category Shared types
 */
export interface ByteSink {
  /** Writes at least one byte from the start of `bytes`, and tells how many. The caller may then reuse the array. */
  write(bytes: Uint8Array): Promise<number>;
}

/**
 * Collects bytes and lines until they are flushed to a sink.
 *
 * @category Codec
 * @example
 * ```ts
 * import { SessionOutputBuffer } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const sent: number[] = [];
 * const output = new SessionOutputBuffer().writeLine("OK");
 * await output.flush({ write: (bytes) => Promise.resolve((sent.push(bytes[0]), 1)) });
 * assertEquals([sent, output.metrics.bytesTransferred], [[79, 75, 13, 10], 4]);
 * ```
 */
export class SessionOutputBuffer extends ByteArrayBuffer {
  #sent = 0;
  #flushing: Promise<void> | undefined;

  /** Whether any byte is waiting to be flushed. */
  get hasData(): boolean {
    return this.length > 0;
  }

  /** How many bytes have been flushed so far. */
  get metrics(): HttpTransportMetrics {
    return { bytesTransferred: this.#sent };
  }

  /** Adds a byte, or a copy of some bytes. */
  write(bytes: number | Uint8Array): this {
    return this.append(bytes);
  }

  /**
   * Adds a line as ISO-8859-1, and a CRLF.
   *
   * @throws {ProtocolError} If the line holds CR, LF, NUL or a character above U+00FF.
   */
  writeLine(line: string | CharArrayBuffer = ""): this {
    return this.append(`${checkWritable(line.toString(), "a line")}\r\n`);
  }

  /** Writes all bytes to `sink`, also those added during the flush. If a write fails, the unwritten bytes stay. */
  flush(sink: ByteSink, options?: AbortOptions): Promise<void> {
    checkOptions(options, "flush(sink, { signal })");
    if (!this.hasData) return Promise.resolve();
    return abortable(this.#flushing ??= this.#flush(sink), options?.signal);
  }

  async #flush(sink: ByteSink): Promise<void> {
    let done = 0;
    try {
      while (done < this.length) {
        const bytes = viewOf(this.array, done, this.length - done);
        const count = checkRange("the result of a write", await write(sink, bytes), 1, bytes.length);
        done += count;
        this.#sent += count;
      }
    } finally {
      if (done < this.length) this.array.copyWithin(0, done, this.length);
      this.length = Math.max(this.length - done, 0);
      this.#flushing = undefined;
    }
  }
}

/** Turns a throw into a rejection, so that a flush never ends before it has been recorded as running. */
function write(sink: ByteSink, bytes: Uint8Array): Promise<number> {
  try {
    return sink.write(bytes);
  } catch (error) {
    return Promise.reject(error);
  }
}
