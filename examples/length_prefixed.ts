// A length-prefixed protocol, decoded from pieces of any size.   deno run examples/length_prefixed.ts
import { BufferDataError, type ByteReader, FrameDecoder, GrowableByteBuffer } from "@wirekit/core/buffer";

const KINDS = ["join", "say", "leave"] as const;
const MAX_FRAME_SIZE = 4098;

export interface Frame {
  kind: typeof KINDS[number];
  text: string;
}

/** Writes a 2-byte length, a kind and some UTF-8. */
export function encodeFrame({ kind, text }: Frame): Uint8Array {
  const out = new GrowableByteBuffer({ maxCapacity: MAX_FRAME_SIZE });
  return out.putPrefixed(2, () => out.putByte(KINDS.indexOf(kind)).putText(text)).take();
}

function parseFrame(input: ByteReader): Frame {
  const frame = input.getReader(input.getUnsignedShort());
  const kind = KINDS[frame.getUnsigned()];
  if (!kind) throw new BufferDataError("Cannot read a frame of an unknown kind");
  return { kind, text: frame.getText() };
}

/** Makes a function that takes the next piece of input, and gives the frames that it completes. */
export function frameDecoder(): (piece: Uint8Array) => Frame[] {
  const decoder = new FrameDecoder(parseFrame, { maxLength: MAX_FRAME_SIZE });
  return (piece) => [...decoder.feed(piece)];
}

if (import.meta.main) {
  const wire = [...encodeFrame({ kind: "join", text: "lobby" }), ...encodeFrame({ kind: "say", text: "ça va? 👋" })];
  const decode = frameDecoder();
  while (wire.length > 0) {
    for (const frame of decode(Uint8Array.from(wire.splice(0, 3)))) console.log(frame);
  }
}
