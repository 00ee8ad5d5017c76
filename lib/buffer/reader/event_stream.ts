import { ignore } from "../../internal/abort.ts";
import { BufferUnderflowError } from "../errors.ts";

/** The public members of a Node stream that reading needs. */
export interface EventStream {
  read(): ArrayBufferView | null;
  on(event: string, listener: (error?: unknown) => void): unknown;
  destroy(): unknown;
  destroySoon?(): unknown;
  readonly readableEnded?: boolean;
  readonly destroyed?: boolean;
  readonly errored?: unknown;
  readonly writableLength?: number;
}

/** Tells whether `source` has the shape of a Node stream. */
export function isEventStream(source: object): source is EventStream {
  return ["read", "on", "destroy"].every((name) => typeof Reflect.get(source, name) === "function");
}

/**
 * Iterates over a Node stream.
 *
 * Its own iterator will not do. That hears no error before its first use, drops the bytes that came before an error,
 * and destroys a socket at the end of its input, when an answer may still be due.
 */
export function piecesOf(stream: EventStream): AsyncIterator<ArrayBufferView> {
  let wake = ignore;
  let hasEnded = stream.readableEnded;
  let failure: unknown;
  stream.on("end", () => hasEnded = true);
  stream.on("error", (error) => failure ??= error);
  for (const event of ["readable", "end", "error", "close"]) stream.on(event, () => wake());
  return {
    async next() {
      for (;;) {
        const value = stream.read();
        if (value !== null) return { done: false, value };
        if (hasEnded) return { done: true, value: undefined };
        if (failure || stream.destroyed) {
          throw failure ?? stream.errored ??
            new BufferUnderflowError("Cannot read on: the stream was destroyed before its end");
        }
        await new Promise<void>((resolve) => wake = resolve);
      }
    },
  };
}

/** Closes a Node stream; a socket, once what was written to it has left. */
export function closeEventStream(stream: EventStream): void {
  if (stream.writableLength && stream.destroySoon) stream.destroySoon();
  else stream.destroy();
}
