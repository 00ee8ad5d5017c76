import { encodeText } from "../buffer/encoding/charset.ts";
import { type ChunkIterator, chunkStream, joinChunks, readerChunks } from "../entity/chunks.ts";
import { ByteArrayEntity } from "../entity/memory_entity.ts";
import { BasicHttpEntity } from "../entity/stream_entity.ts";
import type { HttpMessage } from "../message/message.ts";
import { describedBy } from "./headers.ts";
import { typesText } from "./internals.ts";

/** A body in memory answers a read within six turns of the microtask queue, in each runtime. */
const MAX_TURNS = 12;
const MAX_CHUNKS = 256;

const NOW = /* @__PURE__ */ Promise.resolve();

type Read = ReadableStreamReadResult<Uint8Array>;

/** Gives a message the body of a `Request` or a `Response` as a stream, unread. */
export function setStream<T extends HttpMessage>(message: T, body: ReadableStream<Uint8Array> | null): T {
  if (!body) return message;
  const entity = new BasicHttpEntity(describedBy(message));
  entity.content = body;
  return message.setEntity(entity);
}

/**
 * Gives a message the body of a `Request` or a `Response`: as bytes, with a length and repeatable, if it is all at
 * hand, and otherwise as a stream.
 *
 * Fetch does not say whether a body is in memory, so this reads for as long as reads need no I/O and no timer, up to
 * about `maxLength` bytes. A slow stream therefore delays nothing.
 */
export function readAhead<T extends HttpMessage>(
  message: T,
  body: ReadableStream<Uint8Array>,
  maxLength: number,
): Promise<T> {
  const reader = body.getReader();
  const chunks: Uint8Array[] = [];
  let length = 0;
  let turns = 0;
  let isSettled = false;

  return new Promise((resolve) => {
    let pending = reader.read();

    function onRead({ done, value }: Read): void {
      if (isSettled) return;
      // The size of the last chunk does not count, so that a large body in one piece is still found to be whole.
      if (done || !(value instanceof Uint8Array) || length > maxLength || chunks.length === MAX_CHUNKS) {
        return settle(done, true);
      }
      length += chunks.at(-1)?.length ?? 0;
      chunks.push(value);
      turns = 0;
      (pending = reader.read()).then(onRead, onWait);
    }

    function onTurn(): void {
      if (isSettled) return;
      if (++turns > MAX_TURNS) onWait();
      else NOW.then(onTurn);
    }

    /** A failed read is left in `pending` too, for whoever reads the stream. */
    function onWait(): void {
      if (!isSettled) settle(false, false);
    }

    function settle(isWhole: boolean, isAtHand: boolean): void {
      isSettled = true;
      if (isAtHand && chunks.length > 0 && !typesText()) addType(message, chunks[0]);
      if (!isWhole) return resolve(setStream(message, chunkStream(resumed(chunks, pending, reader))));
      const bytes = chunks.length === 1 ? chunks[0] : joinChunks(chunks);
      resolve(message.setEntity(new ByteArrayEntity(bytes, describedBy(message))));
    }

    pending.then(onRead, onWait);
    NOW.then(onTurn);
  });
}

/** Goes on with a stream of which `chunks` were read, and one more read was begun. */
function resumed(
  chunks: Uint8Array[],
  pending: Promise<Read>,
  reader: ReadableStreamDefaultReader<Uint8Array>,
): ChunkIterator {
  const reads = [...chunks.map((value) => Promise.resolve<Read>({ done: false, value })), pending];
  return readerChunks({ read: () => (reads.shift() ?? reader.read()).then(asBytes), cancel: () => reader.cancel() });
}

/** `Bun.serve` also sends a stream of text or of any kind of binary data, and programs written for it rely on that. */
function asBytes(read: ReadableStreamReadResult<unknown>): Read {
  const { done, value } = read;
  if (done || value instanceof Uint8Array) return read as Read;
  if (typeof value === "string") return { done, value: encodeText(value.toWellFormed()) };
  if (ArrayBuffer.isView(value)) {
    return { done, value: new Uint8Array(value.buffer, value.byteOffset, value.byteLength) };
  }
  return value instanceof ArrayBuffer ? { done, value: new Uint8Array(value) } : read as Read;
}

/**
 * Bun does not tell text from bytes, so the content must. Text without a type is dangerous: a browser may take it for
 * HTML.
 */
function addType(message: HttpMessage, start: Uint8Array): void {
  if (message.containsHeader("content-type")) return;
  message.addHeader("content-type", isText(start) ? "text/plain;charset=UTF-8" : "application/octet-stream");
}

/** Tells whether bytes begin as UTF-8 without NUL. */
function isText(bytes: Uint8Array): boolean {
  let owed = 0;
  for (let at = 0, end = Math.min(bytes.length, 512); at < end; at++) {
    const byte = bytes[at];
    if ((byte >> 6 === 2) !== (owed > 0) || byte === 0 || byte > 0xf4) return false;
    owed = owed > 0 ? owed - 1 : byte < 0x80 ? 0 : byte < 0xe0 ? 1 : byte < 0xf0 ? 2 : 3;
  }
  return true;
}
