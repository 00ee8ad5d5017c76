import { type ChunkIterator, DONE, giveUp, streamChunks } from "../entity/chunks.ts";
import { ignore } from "../internal/abort.ts";

const FORMATS: Record<string, string> = { gzip: "gzip", "x-gzip": "gzip", deflate: "deflate" };

/** The codings that every runtime can undo, as `Accept-Encoding` offers them. */
export const OFFERED_CODINGS = "gzip, deflate";

/** Each coding costs a decoder's memory, and multiplies what a few bytes can grow to. */
const MAX_CODINGS = 5;

/** Tells whether all of these content codings can be undone. */
export function canUndo(codings: readonly string[]): boolean {
  return codings.length <= MAX_CODINGS && codings.every((coding) => Object.hasOwn(FORMATS, coding));
}

/** Undoes one content coding, taking input no faster than the output is read. */
export function decoded(source: ChunkIterator, coding: string): ChunkIterator {
  let output: ChunkIterator | undefined;
  let isWanted = false;
  let resume = ignore;
  let failure: { error: unknown } | undefined;

  // `pipeThrough` would do, but in Node 20 it reads thousands of chunks ahead.
  async function feed(writer: WritableStreamDefaultWriter<BufferSource>, first: Uint8Array): Promise<void> {
    for (let chunk: Uint8Array | undefined = first; chunk;) {
      await writer.write(chunk as Uint8Array<ArrayBuffer>);
      if (!isWanted) await new Promise<void>((resolve) => resume = resolve);
      try {
        chunk = (await source.next()).value;
      } catch (error) {
        failure = { error };
        return giveUp(output!);
      }
    }
    await writer.close();
  }

  return {
    async next() {
      if (!output) {
        const { done, value } = await source.next();
        if (done) return DONE;
        // Some servers send `deflate` without the zlib wrapper, whose first four bits are 8 (RFC 1950, section 2.2).
        const format = coding === "deflate" && (value[0] & 0x0f) !== 8 ? "deflate-raw" : FORMATS[coding];
        const { readable, writable } = new DecompressionStream(format as CompressionFormat);
        output = streamChunks(readable);
        // The output fails too when a write does.
        feed(writable.getWriter(), value).catch(ignore);
      }
      isWanted = true;
      resume();
      const step = await output.next();
      isWanted = false;
      if (failure) throw failure.error;
      // Some runtimes end the output at junk after the coded data, with the rest of the input unread.
      if (step.done) giveUp(source);
      return step;
    },
    return() {
      if (output) giveUp(output);
      return source.return();
    },
  };
}
