// The names that an authority may vouch for (RFC 5280, section 4.2.1.10).
import { EMPTY } from "../../internal/bytes.ts";
import { type Element, within } from "./der.ts";
import { type CertificateFields, comparableName, NAME_FORMS, textOf } from "./x509.ts";

const [PERMITTED, EXCLUDED] = [0xa0, 0xa1];

/** Keeps a peer from making one check long with many names and many subtrees. */
const MAX_COMPARISONS = 20_000;

/** A common name that could be taken for a host name. Like OpenSSL, this leaves a single word such as `alice` free. */
const HOST_NAME = /^[\w*-]+(?:\.[\w-]+)+\.?$/;

/** A name of one form. An address is in bytes, and all else is text. */
type Name = { tag: number; text: string; content?: Uint8Array };

/** Tells whether a name lies in the subtree `base`; `undefined` if that cannot be told. */
type Match = (name: Name, base: Name) => boolean | undefined;

const MATCHES: Record<number, Match | undefined> = {
  [NAME_FORMS.dns]: (name, base) => base.text === "" || isOn(name.text, base.text) || isOn(name.text, `.${base.text}`),
  // The base is an address, and then a mask of the same length.
  [NAME_FORMS.address]: ({ content: address = EMPTY }, { content: base = EMPTY }) =>
    base.length === 2 * address.length &&
    address.every((byte, i) => ((byte ^ base[i]) & base[address.length + i]) === 0),
  [NAME_FORMS.directory]: (name, base) => name.text.startsWith(base.text),
  [NAME_FORMS.email]: ({ text }, base) =>
    isOn(base.text.includes("@") ? text : text.match(/@([^@]+)$/)?.[1], base.text),
  [NAME_FORMS.uri]: ({ text }, base) => isOn(text.match(/^[^:]+:\/\/([\w.-]+)(?::\d*)?(?:[/?#]|$)/)?.[1], base.text),
};

/** Tells whether an authority may vouch for the subject and the alternative names of a certificate. */
export function permitsNamesOf(
  authority: CertificateFields,
  { names, subject, attribute }: CertificateFields,
): boolean {
  if (!authority.nameConstraints) return true;
  return permits(authority, [
    ...names.map(nameOf),
    ...subject === "" ? [] : [{ tag: NAME_FORMS.directory, text: subject }],
    ...attribute("subject", "emailAddress").map((text) => ({ tag: NAME_FORMS.email, text })),
  ]);
}

/** Tells whether an authority may vouch for the common names, which stand in where a peer has no DNS name. */
export function permitsCommonNames(authority: CertificateFields, { dnsNames, attribute }: CertificateFields): boolean {
  if (!authority.nameConstraints || dnsNames.length > 0) return true;
  const hosts = attribute("subject", "CN").filter((name) => HOST_NAME.test(name));
  return permits(authority, hosts.map((text) => ({ tag: NAME_FORMS.dns, text })));
}

/** Tells whether an authority may vouch for one host name. */
export function permitsHost(authority: CertificateFields, host: string): boolean {
  return permits(authority, [{ tag: NAME_FORMS.dns, text: host }]);
}

/** Only subtrees of a name's own form bind it. A name that cannot be compared with them is refused. */
function permits({ nameConstraints }: CertificateFields, names: Name[]): boolean {
  const lists = [PERMITTED, EXCLUDED].map((list) =>
    within(within(nameConstraints).find(({ tag }) => tag === list)).map((subtree) => nameOf(within(subtree)[0]))
  );
  if (names.length * lists.flat().length > MAX_COMPARISONS) return false;
  return names.every((name) => {
    const [permitted, excluded] = lists.map((bases) =>
      bases.filter(({ tag }) => tag === name.tag).map((base) => MATCHES[name.tag]?.(name, base))
    );
    return (permitted.length === 0 || permitted.includes(true)) && excluded.every((isIn) => isIn === false);
  });
}

/** The base `a.test` means that host alone, and `.a.test` means the hosts under it. */
function isOn(host: string | undefined, base: string): boolean | undefined {
  if (host === undefined) return undefined;
  const [name, domain] = [host, base].map((text) => text.toLowerCase().replace(/\.$/, ""));
  return domain.startsWith(".") ? name.endsWith(domain) : name === domain;
}

function nameOf(element: Element): Name {
  return {
    ...element,
    text: element.tag === NAME_FORMS.directory ? comparableName(within(element)[0]) : textOf(element),
  };
}
