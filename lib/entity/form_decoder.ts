import { codecOf, readLatin1 } from "../buffer/encoding/charset.ts";
import { CharacterCodingError } from "../buffer/errors.ts";
import { parseExtendedValue } from "../header/extended_value.ts";
import { excerpt } from "../header/syntax.ts";
import { copyOf } from "../internal/bytes.ts";
import { blameText } from "./content_fault.ts";
import type { HttpEntity } from "./entity.ts";
import type { RawField } from "./form_parser.ts";
import { canDecode, charsetIn, decodeText } from "./text.ts";

/** The field in which a browser names the charset of a form (RFC 7578, section 4.6). */
const CHARSET_FIELD = "_charset_";

/** The types whose content is text, though they name no charset. */
const TEXT_TYPE = /^(?:text\/|[^;]*[/+](?:json|xml|x-www-form-urlencoded)[ \t]*(?:;|$))/i;

/** Makes a form of the fields of `entity`, which `fields` gives anew each time. */
export function formOf(
  fields: () => Iterable<RawField>,
  entity: HttpEntity | null,
  defaultCharset = "UTF-8",
): FormData {
  const formCharset = charsetIn(entity?.contentType?.value) || charsetNamedBy(fields());
  const form = new FormData();

  function decode(bytes: Uint8Array, declared: string, what: "field" | "name of the field", name: string): string {
    const charset = declared || defaultCharset;
    try {
      return decodeText(bytes, charset);
    } catch (cause) {
      const reason = !canDecode(charset)
        ? "the charset is unknown"
        : declared
        ? "it is malformed"
        : "it is malformed, and the form names no known charset. Pass the sender's as defaultCharset";
      const message = `Cannot decode the ${what} ${excerpt(name)} as ${excerpt(charset)}: ${reason}`;
      throw blameText(new CharacterCodingError(message, { cause }), entity, declared, defaultCharset);
    }
  }

  for (const field of fields()) {
    const { parameters: { name, "name*": extendedName, filename, "filename*": extendedFilename }, type, content } =
      field;
    const hasFilename = (filename ?? extendedFilename) !== undefined;
    if (hasFilename || isBinary(field)) {
      const charset = formCharset || defaultCharset;
      const file = new File([copyOf(content)], uploadName(filename, extendedFilename, charset) ?? "blob", {
        type: type || (hasFilename ? "text/plain" : "application/octet-stream"),
      });
      form.append(uploadName(name, extendedName, charset)!, file);
    } else {
      const key = extendedName === undefined
        ? decode(latin1Bytes(name!), formCharset, "name of the field", name!)
        : parseExtendedValue(extendedName).value;
      form.append(key, decode(content, charsetIn(type) || formCharset, "field", key));
    }
  }
  return form;
}

/** Gives the charset that a form names for itself, or `""`. One in which the field could not have been found is none. */
function charsetNamedBy(fields: Iterable<RawField>): string {
  for (const { parameters: { name, filename }, content } of fields) {
    if (name?.toLowerCase() !== CHARSET_FIELD || filename !== undefined) continue;
    const label = readLatin1(content, 0, content.length);
    return textOrNothing(latin1Bytes(name), label) === name ? label : "";
  }
  return "";
}

/**
 * Tells whether a part without a filename is no text. Senders also put text under a binary type, and binary data under
 * none, so the content has a say: of the two signs of binary data, the first needs one and the second needs both.
 */
function isBinary({ type, content }: RawField): boolean {
  if (type === undefined || TEXT_TYPE.test(type) || charsetIn(type)) return false;
  const hasControls = content.some(isControl);
  const isUtf8 = () => textOrNothing(content, "UTF-8") !== undefined;
  return type ? hasControls || !isUtf8() : hasControls && !isUtf8();
}

/** Tells whether a byte is one that text does not have: a control but a tab, a line or page end, or an escape. */
function isControl(byte: number): boolean {
  return byte < 0x20 && (byte < 0x09 || byte === 0x0b || byte > 0x0d && byte !== 0x1b);
}

/** No upload is refused for a name. One that cannot be decoded is read as ISO-8859-1, which keeps every byte. */
function uploadName(plain: string | undefined, extended: string | undefined, charset: string): string | undefined {
  if (extended === undefined) return plain && (textOrNothing(latin1Bytes(plain), charset) ?? plain);
  const [, label, encoded = extended] = /^([^']*)'[^']*'([^]*)$/.exec(extended) ?? [];
  const raw = encoded.replace(/%([\da-f]{2})/gi, (_, digits) => String.fromCharCode(parseInt(digits, 16)));
  return (label ? textOrNothing(latin1Bytes(raw), label) : undefined) ?? uploadName(plain ?? raw, undefined, charset);
}

function textOrNothing(bytes: Uint8Array, charset: string): string | undefined {
  try {
    return decodeText(bytes, charset);
  } catch {
    return undefined;
  }
}

function latin1Bytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  codecOf("iso-8859-1").write(text, bytes, 0);
  return bytes;
}
