import type { Transform } from "node:stream";
import type { ChunkIterator } from "../entity/chunks.ts";
import { copyOf } from "../internal/bytes.ts";

/**
 * Undoes `gzip` or `deflate`, taking input no faster than the output is read.
 *
 * `DecompressionStream` would refuse, in some runtimes, a gzip of several members or with padding, which `fetch` reads.
 */
export function decompress(source: ChunkIterator, coding: string): ChunkIterator {
  const output = inflated(source, coding);
  return {
    next: () => output.next(),
    return() {
      // A generator returns only once its wait is over, and the end of the source sees to that.
      output.return(undefined);
      return source.return();
    },
  };
}

async function* inflated(source: ChunkIterator, coding: string): AsyncGenerator<Uint8Array, undefined> {
  const { done, value: first } = await source.next();
  if (done) return;
  const zlib = await import("node:zlib");
  // Some servers send `deflate` without the zlib wrapper, whose first four bits are 8 (RFC 1950, section 2.2).
  const hasWrapper = (first[0] & 0x0f) === 8;
  const inflater = coding !== "deflate"
    ? zlib.createGunzip()
    : hasWrapper
    ? zlib.createInflate()
    : zlib.createInflateRaw();
  feed(inflater, first, source).catch((error) => inflater.destroy(error));
  // A chunk of zlib is a view into memory that it goes on using.
  for await (const chunk of inflater) yield copyOf(chunk);
  // Padding after the coded data ends the output with input unread.
  await source.return();
}

async function feed(inflater: Transform, first: Uint8Array, source: ChunkIterator): Promise<void> {
  for (let chunk: Uint8Array | undefined = first; chunk; chunk = (await source.next()).value) {
    await new Promise((resolve) => inflater.write(chunk, resolve));
    if (inflater.destroyed) return;
  }
  inflater.end();
}
