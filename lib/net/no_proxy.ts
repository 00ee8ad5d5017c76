// The list in `NO_PROXY` has no standard. This takes what the manuals of curl and of undici describe.

/** A host and a port. An IP address also has its bits, as a string of ones and zeros. */
interface Target {
  readonly name: string;
  readonly bits: string | undefined;
  readonly port: number;
}

type Rule = (target: Target) => boolean;

/** The list is the same for request after request. */
let last: { list: string; rules: Rule[] } | undefined;

/** Tells whether a list in the form of `NO_PROXY` names the host of a URL. An entry that is malformed names nothing. */
export function bypassesProxy(url: URL, list: string): boolean {
  if (last?.list !== list) last = { list, rules: list.split(/[\s,]+/).map(ruleOf) };
  const name = withoutLastDot(url.hostname);
  const target = { name, bits: bitsOf(name), port: Number(url.port || (url.protocol === "https:" ? 443 : 80)) };
  return last.rules.some((rule) => rule(target));
}

function ruleOf(entry: string): Rule {
  // An IPv6 address has a port only if it is in brackets.
  const [, host = entry, port] = /^(\[.*\]|[^:]*):(\d+)$/.exec(entry) ?? [];
  const matches = hostRuleOf(host);
  return port === undefined ? matches : (target) => target.port === Number(port) && matches(target);
}

function hostRuleOf(host: string): Rule {
  if (host === "*") return () => true;
  const [, spelled, prefixLength] = /^\*?\.?([^/@?#\\]+)(?:\/(\d+))?$/.exec(host) ?? [];
  const domain = spelled && normalized(spelled);
  if (!domain) return () => false;
  const address = bitsOf(domain);
  if (!address) return ({ name }) => prefixLength === undefined && (name === domain || name.endsWith(`.${domain}`));
  const length = Number(prefixLength ?? address.length);
  const network = address.slice(0, length);
  return ({ bits }) => length <= address.length && bits?.length === address.length && bits.startsWith(network);
}

/** Spells a host as a URL does: in lower case, in ASCII, and an IPv6 address in its shortest form. */
function normalized(host: string): string | undefined {
  const url = `http://${host.includes(":") && host[0] !== "[" ? `[${host}]` : host}`;
  return URL.canParse(url) ? withoutLastDot(new URL(url).hostname) : undefined;
}

function withoutLastDot(name: string): string {
  return name.endsWith(".") ? name.slice(0, -1) : name;
}

/** Gives the bits of an address that is spelled as in a URL, and nothing for a name. */
function bitsOf(host: string): string | undefined {
  if (/^\d+\.\d+\.\d+\.\d+$/.test(host)) return joinBits(host.split("."), 10, 8);
  if (host[0] !== "[") return undefined;
  const [head, tail = ""] = host.slice(1, -1).split("::").map((half) => half && joinBits(half.split(":"), 16, 16));
  return head.padEnd(128 - tail.length, "0") + tail;
}

function joinBits(numbers: string[], radix: number, width: number): string {
  return numbers.map((digits) => parseInt(digits, radix).toString(2).padStart(width, "0")).join("");
}
