import type { Transform } from "node:stream";
import { ignore } from "../../internal/abort.ts";
import { copyOf } from "../../internal/bytes.ts";
import type { CodedInput } from "./coded_input.ts";

/** A stream of `node:zlib`, which in Deno 2.2 does not count its input. */
export type ZlibStream = Transform & { readonly bytesWritten?: number };

/** Drives a stream of `node:zlib` one write at a time, so that it is known where in the input its data ends. */
export class ZlibDecoder {
  /** Whether a write has reached beyond the end of the coded data. */
  isPastEnd = false;
  #stream: ZlibStream;
  #failure: Error | undefined;
  #wake: () => void = ignore;

  constructor(stream: ZlibStream) {
    this.#stream = stream.on("readable", () => this.#wake()).on("end", () => this.#wake()).on("error", (error) => {
      this.#failure = error;
      this.#wake();
    });
  }

  /** Gives what `bytes` decode to, and returns how many of them belong to the coded data. */
  async *write(bytes: Uint8Array): AsyncGenerator<Uint8Array, number> {
    const stream = this.#stream;
    const before = stream.bytesWritten;
    let isWritten = false;
    stream.write(bytes, (error) => {
      this.#failure ??= error ?? undefined;
      isWritten = true;
      this.#wake();
    });
    yield* this.#output(() => isWritten);
    const count = before === undefined ? bytes.length : stream.bytesWritten! - before;
    this.isPastEnd = count < bytes.length;
    return count;
  }

  /** Decodes until the input ends, or something else follows the coded data, which then stays in the input. */
  async *writeAll(input: CodedInput): AsyncGenerator<Uint8Array, undefined> {
    for (let bytes; !this.isPastEnd && (bytes = await input.peek()).length > 0;) input.skip(yield* this.write(bytes));
  }

  /** Ends the input, at which zlib proper fails if the data is not whole. Brotli and zstd do not in every runtime. */
  end(): AsyncGenerator<Uint8Array, undefined> {
    this.#stream.end();
    return this.#output(() => false);
  }

  close(): void {
    this.#stream.destroy();
  }

  async *#output(isDone: () => boolean): AsyncGenerator<Uint8Array, undefined> {
    for (;;) {
      const chunk: Uint8Array | null = this.#stream.read();
      // A chunk of zlib is a view into memory that it goes on using.
      if (chunk) yield copyOf(chunk);
      else if (this.#failure) throw this.#failure;
      else if (isDone() || this.#stream.readableEnded) return;
      else await new Promise<void>((resolve) => this.#wake = resolve);
    }
  }
}

/** Runs `decode` over a decoder, which is closed however that ends. */
export async function* withDecoder(
  stream: ZlibStream,
  decode: (decoder: ZlibDecoder) => AsyncIterable<Uint8Array>,
): AsyncGenerator<Uint8Array, undefined> {
  const decoder = new ZlibDecoder(stream);
  try {
    yield* decode(decoder);
  } finally {
    decoder.close();
  }
}
