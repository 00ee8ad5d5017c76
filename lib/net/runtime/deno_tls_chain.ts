// Deno 2.9 sends all of a server's `ca` after the server's own chain. That shows clients whom the server trusts, and a
// large `ca` makes the message too long for any client. No option turns it off.
import { Duplex } from "node:stream";
import tls from "node:tls";
import { ignore } from "../../internal/abort.ts";
import { anchorsOf } from "../tls/anchors.ts";
import { ownCertificateOf } from "../tls/credentials.ts";
import type { TlsSettings } from "../tls/options.ts";
import { issuersOf } from "../tls/paths.ts";

/**
 * Makes a server send only those certificates of `ca` that complete its own chain, as Node does.
 *
 * Deno reads `ca` twice for each connection: first for the chain, and then for whom to trust. Where a probe counts
 * those two reads, they get different texts. Both come from `ca`, so no order of reads could trust a further client.
 */
export function keepCaOutOfChain(server: tls.Server, settings: TlsSettings): void {
  const secureContext = (server as { _sharedCreds?: tls.SecureContext })._sharedCreds;
  if (!("Deno" in globalThis) || !secureContext?.context?.ca) return;
  const { context } = secureContext;
  const { ca } = context;
  const anchors = anchorsOf(settings);
  const issuers = issuersOf(ownCertificateOf(settings.cert!.slice(-1)), anchors.filter(({ canIssue }) => canIssue));
  const texts = [anchors.filter((it) => issuers.includes(it)), anchors].map((list) =>
    list.map(({ pem }) => pem).join("")
  );
  let reads = 0;
  context.ca = [{ toString: () => texts[reads++ % 2] }];
  const probe = new Duplex({ read: ignore, write: ignore }).on("error", ignore);
  new tls.TLSSocket(probe, { isServer: true, secureContext, requestCert: true }).on("error", ignore).destroy();
  if (reads !== 2) context.ca = ca;
}
