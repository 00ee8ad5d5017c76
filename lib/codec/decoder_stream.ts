import { copyOf } from "../internal/bytes.ts";
import type { HttpMessage } from "../message/message.ts";
import type { DecoderEvent, DecoderStreamEvent } from "./decoder_event.ts";

/** What a stream needs of a decoder. */
interface Decoder<T extends HttpMessage> {
  readonly isTunnel: boolean;
  feed(bytes: Uint8Array): void;
  end(): void;
  next(): DecoderEvent<T> | undefined;
  detach(): Uint8Array;
}

/** Makes a `TransformStream` over a decoder. */
export function decoderStream<T extends HttpMessage>(
  decoder: Decoder<T>,
): TransformStream<Uint8Array, DecoderStreamEvent<T>> {
  type Item = DecoderStreamEvent<T> | { type: "error"; error: unknown };
  let tunnelling = false;

  function drain(items: TransformStreamDefaultController<Item>): void {
    try {
      for (let event; (event = decoder.next());) {
        items.enqueue(event.type === "data" ? { type: "data", bytes: copyOf(event.bytes) } : event);
      }
    } catch (error) {
      items.enqueue({ type: "error", error });
    }
    if (!decoder.isTunnel) return;
    tunnelling = true;
    const bytes = decoder.detach();
    if (bytes.length > 0) items.enqueue({ type: "tunnel", bytes });
  }

  const stream = new TransformStream<Uint8Array, Item>({
    transform(bytes, items) {
      if (tunnelling) return items.enqueue({ type: "tunnel", bytes: copyOf(bytes) });
      decoder.feed(bytes);
      drain(items);
    },
    flush(items) {
      decoder.end();
      drain(items);
    },
  });

  // Erroring a stream drops what it has queued, so an error travels as an item and is raised when it is reached.
  const reader = stream.readable.getReader();
  const readable = new ReadableStream<DecoderStreamEvent<T>>({
    async pull(events) {
      const { done, value } = await reader.read();
      if (done) return events.close();
      if (value.type !== "error") return events.enqueue(value);
      events.error(value.error);
      await reader.cancel(value.error);
    },
    cancel: (reason) => reader.cancel(reason),
  }, { highWaterMark: 0 });
  return Object.defineProperty(stream, "readable", { value: readable }) as TransformStream<
    Uint8Array,
    DecoderStreamEvent<T>
  >;
}
