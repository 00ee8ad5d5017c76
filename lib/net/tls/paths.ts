// Paths from a peer's certificate to `ca`, and the limits that each authority puts on what lies under it.
import { X509Certificate } from "node:crypto";
import { type Anchor, findCopy, isLooseEnd, isRoot } from "./anchors.ts";
import { permitsCommonNames, permitsNamesOf } from "./name_constraints.ts";
import { type CertificateFields, isInDate, namesAsIssuer, type Peer } from "./x509.ts";

/** The peer's own certificate, then each issuer in turn, up to one whose issuer is not in `ca`. */
export type Path = CertificateFields[];

/** The reason to refuse what was signed by a certificate that may sign no other. */
export const NO_AUTHORITY = "an issuer is not an authority, or its key usage rules out signing certificates";

/** The reason to refuse a name that an authority may not vouch for. */
const NAME_NOT_PERMITTED = "a name in the certificate is outside of an authority's name constraints";

/** How many certificates a search may visit, so that a peer cannot make it long. */
const MAX_STEPS = 64;

/**
 * Gives every path that the names allow, with no signature checked. It throws if there are too many.
 *
 * A path ends at a certificate whose issuer is not in `ca`, unless what the peer sent leads from there into `ca` again.
 */
export function namedPaths(own: CertificateFields, sent: CertificateFields[], anchors: Anchor[]): Path[] {
  const candidates = [...anchors, ...sent.filter((it) => isInDate(it) && !findCopy(it, anchors))];
  const paths: Path[] = [];
  let steps = 0;
  function extend(path: Path, last: CertificateFields | Anchor): void {
    if (++steps > MAX_STEPS) throw new Error("the certificates form too many paths");
    const found = paths.length;
    const isEnd = "issuers" in last && last.issuers.length === 0;
    const issuers = isEnd && !isRoot(last)
      ? candidates.filter((it) => namesAsIssuer(last, it))
      : nextInPath(last, candidates);
    for (const issuer of issuers) if (!path.includes(issuer)) extend([...path, issuer], issuer);
    if (isEnd && paths.length === found) paths.push(path);
  }
  const first = findCopy(own, anchors) ?? own;
  extend([first], first);
  return paths;
}

/** Tells whether a path goes on above a certificate of `ca`, through one that the peer sent. */
export function leavesCa(path: Path): boolean {
  return path.slice(0, -1).some((it) => "issuers" in it && isLooseEnd(it as Anchor));
}

/** Gives the first limit that a path breaks (RFC 5280, section 6.1). The limits of its last certificate count too. */
export function pathFault(path: Path, peer: Peer): string | undefined {
  if (!path.every(isInDate)) return "a certificate has expired or is not yet valid";
  if (path.some((it) => it.hasUnknownLimits)) return "a certificate has a critical extension that is not known";
  if (!path.every((it) => it.serves(peer))) return `the extended key usage of a certificate rules out a TLS ${peer}`;
  const [own, ...issuers] = path;
  for (const [i, issuer] of issuers.entries()) {
    // Only the last may lack basic constraints, as a root of version 1 does.
    if (!issuer.canIssue || !issuer.isAuthority && i < issuers.length - 1) return NO_AUTHORITY;
    // A certificate with which an authority renews its own key does not count.
    const between = issuers.slice(0, i).filter((it) => it.subject !== it.issuer);
    if (between.length > issuer.maxDepth) return "the chain is longer than an authority's path length allows";
    if (![own, ...between].every((it) => permitsNamesOf(issuer, it))) return NAME_NOT_PERMITTED;
    if (!permitsCommonNames(issuer, own)) return NAME_NOT_PERMITTED;
  }
}

/** Gives the certificates that by their names can be in a path, whether or not that path reaches `ca`. */
export function namedIssuers(
  own: CertificateFields,
  sent: CertificateFields[],
  anchors: Anchor[],
): CertificateFields[] {
  const candidates = [...anchors, ...sent.filter((it) => !findCopy(it, anchors))];
  const reached = new Set([own]);
  for (const last of reached) for (const issuer of nextInPath(last, candidates)) reached.add(issuer);
  return [...reached].slice(1);
}

/** A path that has reached `ca` stays in it, so that a peer cannot lead the path round a stricter root. */
function nextInPath(last: CertificateFields | Anchor, candidates: CertificateFields[]): CertificateFields[] {
  return "issuers" in last ? last.issuers : candidates.filter(({ subject }) => subject === last.issuer);
}

/** Gives the certificates above one, nearest first, taking the first that fits at each step. A root is left out. */
export function issuersOf(own: CertificateFields, others: CertificateFields[]): CertificateFields[] {
  const path = new Set([own]);
  for (const last of path) {
    const issuer = others.find((it) => !isRoot(it) && namesAsIssuer(last, it));
    if (issuer) path.add(issuer);
  }
  return [...path].slice(1);
}

/**
 * Applies two rules of OpenSSL that Deno and Bun lack. Name constraints bind a common name that stands in for a DNS
 * name. The issuers that a peer sends keep their limits, even if the peer's own certificate is in `ca`.
 */
export function overlookedFault(
  own: CertificateFields,
  sent: CertificateFields[],
  anchors: Anchor[],
  peer: Peer,
): string | undefined {
  const binding = own.dnsNames.length > 0 ? [] : namedIssuers(own, sent, anchors);
  if (!binding.every((issuer) => permitsCommonNames(issuer, own))) return NAME_NOT_PERMITTED;
  const isTrustedAlone = !isRoot(own) && findCopy(own, anchors)?.issuers.length === 0;
  return isTrustedAlone ? pathFault([own, ...issuersOf(own, sent)], peer) : undefined;
}

/** Checks the signatures below `ca`. It works from the top, so that no key is used before it is trusted. */
export function isSigned(path: Path): boolean {
  try {
    for (let i = path.findIndex((it) => "issuers" in it); i > 0; i--) {
      if (!new X509Certificate(path[i - 1].der).verify(new X509Certificate(path[i].der).publicKey)) return false;
    }
    return true;
  } catch {
    // The runtime lacks the algorithm.
    return false;
  }
}
