// The few fields of a certificate (RFC 5280, section 4.1) that our own checks need. They are read from its bytes,
// because what the runtimes report of them differs from version to version.
import { type Element, elementAt, within } from "./der.ts";

/** The end that presents a certificate. */
export type Peer = "client" | "server";

/** What a certificate says it may be used for. */
export interface CertificateFields {
  readonly der: Uint8Array;
  readonly isVersion3: boolean;
  /** In milliseconds, as `Date.now` counts. */
  readonly validFrom: number;
  readonly validTo: number;
  /** The two distinguished names, in a form that is only for comparing. */
  readonly subject: string;
  readonly issuer: string;
  /** Gives the values of `CN`, `O`, `OU`, `DC` or `emailAddress` in one of those names. */
  attribute(name: "subject" | "issuer", type: string): string[];
  /** The identifiers of its own key and of its issuer's key, if it has them. */
  readonly keyId: string | undefined;
  readonly issuerKeyId: string | undefined;
  /** Its alternative names, each tagged with one of {@linkcode NAME_FORMS}. */
  readonly names: Element[];
  readonly dnsNames: string[];
  /** Four bytes each, or sixteen. */
  readonly addresses: Uint8Array[];
  /** The first byte of its key usage; all bits are set if it has none. */
  readonly keyUsage: number;
  /** Whether its basic constraints say `CA:TRUE`. */
  readonly isAuthority: boolean;
  /** Whether it may sign certificates once it is trusted, which OpenSSL also allows some without those constraints. */
  readonly canIssue: boolean;
  /** How many intermediate certificates may come under it. */
  readonly maxDepth: number;
  readonly nameConstraints: Element | undefined;
  /** Whether it has a critical extension that OpenSSL would not know either. */
  readonly hasUnknownLimits: boolean;
  /** Tells whether its extended key usage allows that end of TLS. */
  serves(peer: Peer): boolean;
}

/** The tags of the forms that a name can take. */
export const NAME_FORMS = { email: 0x81, dns: 0x82, directory: 0xa4, uri: 0x86, address: 0x87 };

const [BMP_STRING, VERSION, EXTENSIONS, KEY_IDENTIFIER] = [0x1e, 0xa0, 0xa3, 0x80];
const [BOOLEAN, INTEGER, UTC_TIME, SIGNS_CERTIFICATES] = [0x01, 0x02, 0x17, 0x04];
const [KEY_USAGE, ALTERNATIVE_NAMES, BASIC_CONSTRAINTS] = ["85,29,15", "85,29,17", "85,29,19"];
const [NAME_CONSTRAINTS, EXTENDED_USAGE, OWN_KEY, ISSUER_KEY] = ["85,29,30", "85,29,37", "85,29,14", "85,29,35"];
/** Where revocation lists are, and the four about policies. They limit nothing unless a verifier is asked to look. */
const UNENFORCED = ["85,29,31", "85,29,32", "85,29,33", "85,29,36", "85,29,54"];
const UNDERSTOOD = [KEY_USAGE, ALTERNATIVE_NAMES, BASIC_CONSTRAINTS, NAME_CONSTRAINTS, EXTENDED_USAGE, ...UNENFORCED];
const PURPOSES = { server: "43,6,1,5,5,7,3,1", client: "43,6,1,5,5,7,3,2" };

/** The attributes that a name may well have several of. */
const ATTRIBUTES: Record<string, string | undefined> = {
  CN: "85,4,3",
  O: "85,4,10",
  OU: "85,4,11",
  DC: "9,146,38,137,147,242,44,100,1,25",
  emailAddress: "42,134,72,134,247,13,1,9,1",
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
  const keyUsage = usage ? usage.content[1] ?? 0 : 0xff;
  const [subject, issuer] = [comparableName(fields[4]), comparableName(fields[2])];
  const [validFrom, validTo] = within(fields[3]).map(timeOf);
  const [constraints, purposes] = [extension(BASIC_CONSTRAINTS), extension(EXTENDED_USAGE)];
  const isAuthority = within(constraints).some(isTrue);
  const mayBeRoot = version === "0" ? subject === issuer : usage !== undefined;
  const depth = within(constraints).find(({ tag }) => tag === INTEGER);
  return {
    der,
    isVersion3: version === "2",
    validFrom,
    validTo,
    subject,
    issuer,
    attribute: (name, type) =>
      valuesOf(within(fields[name === "subject" ? 4 : 2]).flatMap(within), ATTRIBUTES[type]).map(textOf),
    keyId: extension(OWN_KEY)?.content.join(),
    issuerKeyId: within(extension(ISSUER_KEY)).find(({ tag }) => tag === KEY_IDENTIFIER)?.content.join(),
    names,
    dnsNames: names.filter(({ tag }) => tag === NAME_FORMS.dns).map(textOf),
    addresses: names.filter(({ tag }) => tag === NAME_FORMS.address).map(({ content }) => content),
    keyUsage,
    isAuthority,
    canIssue: (constraints ? isAuthority : mayBeRoot) && (keyUsage & SIGNS_CERTIFICATES) !== 0,
    maxDepth: depth?.content.reduce((sum, byte) => sum * 256 + byte, 0) ?? Infinity,
    nameConstraints: extension(NAME_CONSTRAINTS),
    hasUnknownLimits: extensions.map(within).some(([{ content: id }, critical]) =>
      isTrue(critical) && !UNDERSTOOD.includes(id.join())
    ),
    serves: (peer) => !purposes || within(purposes).some(({ content }) => content.join() === PURPOSES[peer]),
  };
}

/** Tells whether a certificate is valid now. One whose dates cannot be read is not. */
export function isInDate({ validFrom, validTo }: CertificateFields): boolean {
  const now = Date.now();
  return validFrom <= now && now <= validTo;
}

/** Tells whether one certificate names another as its issuer, which says nothing of the signature. */
export function namesAsIssuer(
  { issuer, issuerKeyId }: CertificateFields,
  { subject, keyId }: CertificateFields,
): boolean {
  return issuer === subject && (issuerKeyId === undefined || keyId === undefined || issuerKeyId === keyId);
}

/** Spells a distinguished name with one line for each part, whatever its case and spacing (RFC 5280, section 7.1). */
export function comparableName(name: Element): string {
  const spell = ([type, value]: Element[]) =>
    `${type.content.join()}=${JSON.stringify(textOf(value).trim().replace(/\s+/g, " ").toLowerCase())}`;
  return within(name).map((part) => `${within(part).map(within).map(spell).sort().join("+")}\n`).join("");
}

/** RFC 5280, section 4.1.2.5. */
function timeOf(time: Element): number {
  const text = textOf(time);
  const century = time.tag !== UTC_TIME ? "" : text < "50" ? "20" : "19";
  return Date.parse((century + text).replace(/^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)Z$/, "$1-$2-$3T$4:$5:$6Z"));
}

function isTrue({ tag, content }: Element): boolean {
  return tag === BOOLEAN && content[0] !== 0;
}

/** Attributes and extensions alike start with their identifier, and end with their value. */
function valuesOf(entries: Element[], id: string | undefined): Element[] {
  return entries.map(within).filter(([first]) => first.content.join() === id).map((parts) => parts.at(-1)!);
}

/** Decodes a value of any string type. */
export function textOf({ tag, content }: Element): string {
  return new TextDecoder(tag === BMP_STRING ? "utf-16be" : "utf-8").decode(content);
}
