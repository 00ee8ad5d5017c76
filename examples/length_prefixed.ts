// A length-prefixed protocol, decoded from pieces of any size.   deno run examples/length_prefixed.ts
import { IoBuffer } from "@wirekit/core/buffer";

const KINDS = ["join", "say", "leave"] as const;
const MAX_FRAME_SIZE = 4096;

export interface Frame {
  kind: typeof KINDS[number];
  text: string;
}

/** Writes a 2-byte length, a kind and some UTF-8. */
export function encodeFrame({ kind, text }: Frame): Uint8Array {
  const out = IoBuffer.allocate(32, { autoExpand: true, maxCapacity: 2 + MAX_FRAME_SIZE });
  out.skip(2).putEnum(kind, KINDS).putString(text);
  return out.putUnsignedShortAt(0, out.position - 2).take();
}

/** Makes a function that takes the next piece of input, and gives the frames that it completes. */
export function frameDecoder(): (piece: Uint8Array) => Frame[] {
  const input = IoBuffer.allocate(64, { autoExpand: true, autoShrink: true });
  return (piece) => {
    const frames = [];
    input.putBytes(piece).flip();
    while (input.prefixedDataAvailable(2, MAX_FRAME_SIZE)) {
      const frame = input.getSlice(input.getUnsignedShort());
      frames.push({ kind: frame.getEnum(KINDS), text: frame.getString() });
    }
    input.compact();
    return frames;
  };
}

if (import.meta.main) {
  const wire = [...encodeFrame({ kind: "join", text: "lobby" }), ...encodeFrame({ kind: "say", text: "ça va? 👋" })];
  const decode = frameDecoder();
  while (wire.length > 0) {
    for (const frame of decode(Uint8Array.from(wire.splice(0, 3)))) console.log(frame);
  }
}
