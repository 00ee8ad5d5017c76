import { Buffer } from "node:buffer";

/** Wire text, one character a byte, as bytes. */
export const bytes = (wire) => new Uint8Array(Buffer.from(wire, "latin1"));
export const text = (array) => Buffer.from(array).toString("latin1");
export const hex = (array) => Buffer.from(array).toString("hex");
export const unhex = (digits) => new Uint8Array(Buffer.from(digits.replaceAll(" ", ""), "hex"));

export const pairs = (list) => Array.from(list, ({ name, value }) => [name, value]);

export const streamOf = (...pieces) =>
  new ReadableStream({ pull: (stream) => pieces.length ? stream.enqueue(bytes(pieces.shift())) : stream.close() }, {
    highWaterMark: 0,
  });

export async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

export const textOf = async (iterable) => (await collect(iterable)).map(text).join("");

/** Feeds the pieces, and gives what came out as plain data, with the error that stopped it, if any. */
export function decode(decoder, pieces, { end = false } = {}) {
  const messages = [];
  const drain = () => {
    for (let event; (event = decoder.next());) {
      if (event.type === "head") {
        const { method, uri, statusCode, reasonPhrase, protocolVersion, headers } = event.message;
        const start = method ? { method, uri } : { statusCode, reasonPhrase };
        messages.push({
          ...start,
          version: `${protocolVersion}`,
          headers: pairs(headers),
          body: "",
          trailers: [],
          complete: false,
        });
      } else if (event.type === "data") messages.at(-1).body += text(event.bytes);
      else Object.assign(messages.at(-1), { trailers: pairs(event.trailers), complete: true });
    }
  };
  try {
    for (const piece of typeof pieces === "string" ? [pieces] : pieces) {
      decoder.feed(bytes(piece));
      drain();
    }
    if (end) decoder.end();
    drain();
    return { messages };
  } catch (error) {
    return { messages, error };
  }
}
