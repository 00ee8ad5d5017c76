import { bytesOf, viewOf } from "../../internal/bytes.ts";
import { checkByte } from "../../internal/checks.ts";
import { type CharsetCodec, encodeText } from "../encoding/charset.ts";

/** Bytes to look for, at every `step`th index from where the search starts. */
export interface Delimiter {
  readonly bytes: ArrayLike<number>;
  readonly step: number;
}

/** Up to this distance a loop beats making the view that the engine's search needs. */
const NEAR = 64;

/** Gives the delimiter that a user asked for: a byte, signed or unsigned, the bytes of a view, or text as UTF-8. */
export function delimiterOf(target: number | string | ArrayBufferView | ArrayBufferLike): Delimiter {
  if (typeof target !== "number") {
    return { bytes: typeof target === "string" ? encodeText(target) : bytesOf(target), step: 1 };
  }
  checkByte(target);
  return { bytes: [target & 0xff], step: 1 };
}

/** Gives the delimiter that is one control character, with a zero byte of its own even in modified UTF-8. */
export function characterIn(codec: CharsetCodec, code: number): Delimiter {
  if (codec.unitSize === 1) return { bytes: [code], step: 1 };
  const bytes = new Uint8Array(2);
  codec.write(String.fromCharCode(code), bytes, 0);
  return { bytes, step: 2 };
}

/** Tells whether the delimiter lies at `at`. */
export function liesAt(bytes: Uint8Array, at: number, delimiter: Delimiter): boolean {
  const wanted = delimiter.bytes;
  for (let i = 0; i < wanted.length; i++) if (bytes[at + i] !== wanted[i]) return false;
  return true;
}

/** Finds the first index from `start` where the delimiter lies wholly before `end`, or −1. */
export function findFirst(bytes: Uint8Array, start: number, end: number, delimiter: Delimiter): number {
  const { bytes: wanted, step } = delimiter;
  const last = end - wanted.length;
  for (let at = start, near = start + NEAR; at <= last; at += step) {
    if (at >= near && step === 1) {
      const distance = viewOf(bytes, at, last + 1 - at).indexOf(wanted[0]);
      if (distance < 0) break;
      at += distance;
      near = at + NEAR;
    }
    if (liesAt(bytes, at, delimiter)) return at;
  }
  return -1;
}

/** Finds the last index from `start` where the delimiter lies wholly before `end`, or −1. */
export function findLast(bytes: Uint8Array, start: number, end: number, delimiter: Delimiter): number {
  for (let at = end - delimiter.bytes.length; at >= start; at--) if (liesAt(bytes, at, delimiter)) return at;
  return -1;
}

/** Gives the index at which a search that found nothing from `start` to `end` goes on when more has come. */
export function resumptionOf(start: number, end: number, { bytes, step }: Delimiter): number {
  return start + Math.max(Math.ceil((end - bytes.length + 1 - start) / step), 0) * step;
}
