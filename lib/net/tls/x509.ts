// The few fields of a certificate (RFC 5280, section 4.1) that our own checks need. They are read from its bytes,
// because what the runtimes report of them differs from version to version.
import { type Element, elementAt, within } from "./der.ts";

/** What a certificate says it may be used for. */
export interface CertificateFields {
  readonly isVersion3: boolean;
  /** The two distinguished names, in a form that is only for comparing. */
  readonly subject: string;
  readonly issuer: string;
  /** Gives the values of `CN`, `O`, `OU` or `DC` in one of those names. */
  attribute(name: "subject" | "issuer", type: string): string[];
  readonly dnsNames: string[];
  /** Four bytes each, or sixteen. */
  readonly addresses: Uint8Array[];
  /** The first byte of its key usage; all bits are set if it has none. */
  readonly keyUsage: number;
}

const [BMP_STRING, VERSION, EXTENSIONS, DNS_NAME, IP_ADDRESS] = [0x1e, 0xa0, 0xa3, 0x82, 0x87];
const [KEY_USAGE, ALTERNATIVE_NAMES] = ["85,29,15", "85,29,17"];

/** The attributes that a name may well have several of. */
const ATTRIBUTES: Record<string, string | undefined> = {
  CN: "85,4,3",
  O: "85,4,10",
  OU: "85,4,11",
  DC: "9,146,38,137,147,242,44,100,1,25",
};

/** Reads a certificate in DER, or throws. */
export function fieldsOf(der: Uint8Array): CertificateFields {
  const fields = within(within(elementAt(der))[0]);
  // Version 1 leaves its number out.
  const version = fields[0].tag === VERSION ? within(fields.shift())[0].content.join() : "0";
  const extensions = within(within(fields.find(({ tag }) => tag === EXTENSIONS))[0]);
  const extension = (id: string) => within(valuesOf(extensions, id)[0])[0];
  const names = within(extension(ALTERNATIVE_NAMES));
  const usage = extension(KEY_USAGE);
  return {
    isVersion3: version === "2",
    subject: fields[4].content.join(),
    issuer: fields[2].content.join(),
    attribute: (name, type) =>
      valuesOf(within(fields[name === "subject" ? 4 : 2]).flatMap(within), ATTRIBUTES[type]).map(textOf),
    dnsNames: names.filter(({ tag }) => tag === DNS_NAME).map(textOf),
    addresses: names.filter(({ tag }) => tag === IP_ADDRESS).map(({ content }) => content),
    keyUsage: usage ? usage.content[1] ?? 0 : 0xff,
  };
}

/** Attributes and extensions alike start with their identifier, and end with their value. */
function valuesOf(entries: Element[], id: string | undefined): Element[] {
  return entries.map(within).filter(([first]) => first.content.join() === id).map((parts) => parts.at(-1)!);
}

function textOf({ tag, content }: Element): string {
  return new TextDecoder(tag === BMP_STRING ? "utf-16be" : "utf-8").decode(content);
}
