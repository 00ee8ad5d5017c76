import { ignore } from "../../../internal/abort.ts";
import { BufferUnderflowError } from "../../errors.ts";
import type { EventStream } from "../event_stream.ts";
import { fromIterator } from "./iterator_supply.ts";
import type { Supply } from "./supply.ts";

/**
 * Supplies the pieces of a Node stream.
 *
 * The stream's own iterator will not do. It hears no error before its first use, and drops the bytes that came before
 * an error. It also destroys a socket at the end of the input, when an answer may still be due.
 */
export function fromEvents(stream: EventStream): Supply {
  let wake = ignore;
  let hasEnded = stream.readableEnded;
  let failure: unknown;
  let isDetached = false;
  const listeners = Object.entries({
    readable: () => wake(),
    close: () => wake(),
    end: () => (hasEnded = true, wake()),
    error: (error?: unknown) => (failure ??= error, wake()),
  });
  for (const [event, listener] of listeners) stream.on(event, listener);

  async function next(): Promise<IteratorResult<ArrayBufferView>> {
    while (!isDetached) {
      const value = stream.read();
      if (value !== null) return { done: false, value };
      if (hasEnded) break;
      if (failure || stream.destroyed) {
        throw failure ?? stream.errored ??
          new BufferUnderflowError("Cannot read on: the stream was destroyed before its end");
      }
      await new Promise<void>((resolve) => wake = resolve);
    }
    return { done: true, value: undefined };
  }

  function detach(): void {
    isDetached = true;
    for (const [event, listener] of listeners) stream.removeListener?.(event, listener);
    wake();
  }

  function close(): void {
    if (isServerRequest(stream)) {
      // Destroying a request destroys its socket, and the response with it. So the rest of the body is dropped instead.
      detach();
      stream.on("error", ignore);
      stream.on("data", ignore);
      stream.resume?.();
    } else if (stream.writableLength && stream.destroySoon) {
      stream.destroySoon();
    } else {
      stream.destroy();
    }
  }

  return { ...fromIterator({ next }), detach, close };
}

/** A response to a client is of the same class as a request to a server, but has a status. */
function isServerRequest({ httpVersion, method, statusCode }: EventStream): boolean {
  return typeof httpVersion === "string" && typeof method === "string" && !statusCode;
}
