import { chunkStream, isBinary, pieceBytes, readerChunks } from "../entity/chunks.ts";
import { ByteArrayEntity } from "../entity/memory_entity.ts";
import { BasicHttpEntity } from "../entity/stream_entity.ts";
import { joinChunks } from "../internal/bytes.ts";
import type { HttpMessage } from "../message/message.ts";
import { isText } from "./coding_signs.ts";
import { describedBy } from "./headers.ts";
import { blobTurn, typesText } from "./runtime/response_record.ts";
import type { Lookahead, Read } from "./lookahead.ts";

/** A body in memory answers a read within six turns of the microtask queue, in each runtime. */
const MAX_TURNS = 12;
/** The next part of a `Blob` in Node 24 comes within two turns of the event loop. */
const MAX_LOOP_TURNS = 3;
const MAX_CHUNKS = 256;

const NOW = /* @__PURE__ */ Promise.resolve();

/** Gives a message the body of a `Request` or a `Response` as a stream, unread. */
export function setStream<T extends HttpMessage>(message: T, body: ReadableStream<Uint8Array> | null): T {
  if (!body) return message;
  const entity = new BasicHttpEntity(describedBy(message));
  entity.content = body;
  return message.setEntity(entity);
}

/**
 * Gives a message the body of a `Response`: as bytes, with a length and repeatable, if it is all at
 * hand, and otherwise as a stream.
 *
 * Fetch does not say whether a body is in memory, so this reads for as long as reads need no I/O and no timer, up to
 * about `maxLength` bytes. A slow stream therefore delays the head by a few turns of the event loop at most.
 */
export function readAhead<T extends HttpMessage>(
  message: T,
  reader: Lookahead,
  maxLength: number,
): Promise<T> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  let turns = 0;
  let isSettled = false;

  return new Promise((resolve) => {
    let pending = reader.read();

    function onRead({ done, value }: Read): void {
      if (isSettled) return;
      // The size of the last chunk does not count, so that a large body in one piece is still found to be whole.
      if (done || !isBinary(value) || length > maxLength || chunks.length === MAX_CHUNKS) {
        return settle(done, true);
      }
      length += chunks.at(-1)?.length ?? 0;
      chunks.push(pieceBytes(value));
      turns = 0;
      (pending = reader.read()).then(onRead, onWait);
    }

    function onTurn(): void {
      if (isSettled) return;
      if (++turns <= MAX_TURNS) return void NOW.then(onTurn);
      const afterTurn = chunks.length > 0 && turns <= MAX_TURNS + MAX_LOOP_TURNS && blobTurn();
      if (afterTurn) afterTurn(onTurn);
      else onWait();
    }

    /** A failed read is left in `pending` too, for whoever reads the stream. */
    function onWait(): void {
      if (!isSettled) settle(false, false);
    }

    function settle(isWhole: boolean, isAtHand: boolean): void {
      isSettled = true;
      if (isAtHand && chunks.length > 0) addType(message, chunks[0]);
      if (!isWhole) {
        reader.unread([...chunks.map((value) => Promise.resolve<Read>({ done: false, value })), pending]);
        return resolve(setStream(message, chunkStream(readerChunks(reader.rest()))));
      }
      const bytes = chunks.length === 1 ? chunks[0] : joinChunks(chunks);
      resolve(message.setEntity(new ByteArrayEntity(bytes, describedBy(message))));
    }

    pending.then(onRead, onWait);
    NOW.then(onTurn);
  });
}

/**
 * Bun does not tell text from bytes, so the content must. Text without a type is dangerous: a browser may take it for
 * HTML.
 */
export function addType(message: HttpMessage, start: Uint8Array): void {
  if (typesText() || message.containsHeader("content-type")) return;
  message.addHeader("content-type", isText(start) ? "text/plain;charset=UTF-8" : "application/octet-stream");
}
