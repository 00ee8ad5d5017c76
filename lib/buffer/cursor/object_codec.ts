import { wrongType } from "../../internal/checks.ts";
import { encodeText } from "../encoding/charset.ts";
import { readUtf8 } from "../encoding/utf8.ts";
import { BufferDataError } from "../errors.ts";

/**
 * Turns values into bytes and back, for `IoBuffer.putObject` and `getObject`.
 *
 * @category Buffers
 */
export interface ObjectCodec<T = unknown> {
  /** Gives the bytes of a value. */
  encode(value: T): Uint8Array;
  /** Gives the value of some bytes, which it may keep. */
  decode(bytes: Uint8Array): T;
}

/** Returns `codec` if it has the method that is needed. */
export function checkCodec<T>(codec: ObjectCodec<T>, method: keyof ObjectCodec): ObjectCodec<T> {
  if (typeof codec?.[method] === "function") return codec;
  throw wrongType(codec, "a codec: expected { encode, decode }");
}

/** JSON in UTF-8. */
export const JSON_CODEC: ObjectCodec = {
  encode(value) {
    const json: string | undefined = JSON.stringify(value);
    if (json === undefined) throw new TypeError(`Cannot write a value of type ${typeof value} as JSON`);
    return encodeText(json);
  },
  decode(bytes) {
    try {
      return JSON.parse(readUtf8(bytes, 0, bytes.length));
    } catch (cause) {
      throw new BufferDataError(`Cannot read ${bytes.length} bytes as JSON`, { cause });
    }
  },
};
