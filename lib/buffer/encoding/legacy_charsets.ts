// The charsets that `TextDecoder` reads and that no portable API writes.
import { copyOf, viewOf } from "../../internal/bytes.ts";
import { type CharsetCodec, readLatin1 } from "./charset.ts";
import { decodeLossy, undecodable } from "./utf8.ts";

/** What windows-1252 has at 0x80 to 0x9F. Node 20's `TextDecoder` gives the controls of ISO-8859-1 there. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** Gives the name that `TextDecoder` has for a label, if it knows the label. */
export function decoderNameOf(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** Makes a codec that reads the charset of this name. `refuse` throws when it is asked to write. */
export function legacyCodec(name: string, refuse: () => never): CharsetCodec {
  const decoder = new TextDecoder(name);
  const mend = controlMender(decoder);
  const readLossy: CharsetCodec["readLossy"] = name === "windows-1252"
    ? readWindows1252
    : (bytes, at, size) => mend(decodeLossy(viewOf(bytes, at, size), decoder));
  function read(bytes: Uint8Array, at: number, size: number, position = at): string {
    const text = readLossy(bytes, at, size);
    if (!text.includes("\ufffd")) return text;
    try {
      return mend(new TextDecoder(name, { fatal: true }).decode(copyOf(bytes, at, size)));
    } catch (cause) {
      throw undecodable(size, position, name, { cause });
    }
  }
  return { name, unitSize: 1, measure: refuse, write: refuse, read, readLossy };
}

/** Tells whether the byte of an ASCII character may also be a later byte of another character. */
export function mayLieInsideCharacter({ name }: CharsetCodec, character: string): boolean {
  if (character < "!" || name === "utf-8") return false;
  return name === "iso-2022-jp" || /^(?:shift_jis|gbk|gb18030|big5|euc-kr)$/.test(name) && /[\d@-~]/.test(character);
}

/** Node reads three control characters of Shift-JIS and IBM 866 as each other. This gives what undoes that. */
function controlMender(decoder: TextDecoder): (text: string) => string {
  const right = "\x1a\x1c\x7f";
  const wrong = decoder.decode(Uint8Array.of(0x1a, 0x1c, 0x7f));
  if (wrong === right || [...wrong].sort().join("") !== right) return (text) => text;
  const controls = new RegExp(`[${right}]`, "g");
  return (text) => text.replace(controls, (control) => right[wrong.indexOf(control)]);
}

function readWindows1252(bytes: Uint8Array, at: number, size: number): string {
  return readLatin1(bytes, at, size).replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]);
}
