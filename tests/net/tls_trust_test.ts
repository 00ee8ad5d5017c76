import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import process from "node:process";
import { ConnectError } from "@wirekit/core";
import { connect, HttpClient, HttpServer, startTls } from "@wirekit/core/net";
import { CERTIFICATES, CHAINED, CLIENT, EXPIRED, FOREIGN } from "../support/certificates.ts";
import { IS_AUTHORITY, IS_LEAF, issue, SERVER_NAMES, usage } from "../support/issuing.ts";
import { needs, output } from "../support/machine.ts";
import { response } from "../support/peers.ts";
import { secureServer, textFrom } from "../support/tls.ts";
import { bytes } from "../support/wire.ts";

const { ca, cert, key } = CERTIFICATES;

describe("trust that changes", () => {
  it("holds for a socket that was opened before updateTls", async () => {
    const guarded = { ca, requestCert: true };
    for (
      const [before, changes, own, isServed] of [
        [{}, guarded, {}, false],
        [guarded, { ca: FOREIGN.ca }, CLIENT, false],
        [{}, { minVersion: "TLSv1.3" }, { maxVersion: "TLSv1.2" }, false],
        [guarded, { ca: [FOREIGN.ca, ca], cert, key }, CLIENT, true],
      ]
    ) {
      await using server = await secureServer(before);
      const early = await connect(`http://127.0.0.1:${server.port}`);
      // Sockets are accepted in order.
      await textFrom(server.origin, { tls: { ca, ...CLIENT } });
      await server.updateTls(changes);
      const secure = () => startTls(early, { ca, serverName: "wirekit.test", ...own });
      await textFrom(server.origin, { connect: secure }).catch(() => {});
      assertEquals(server.requests.length, isServed ? 2 : 1, Object.keys(changes).join());
    }
  });

  it("ends when an authority expires, at either end", async () => {
    const root = issue("root", [IS_AUTHORITY]);
    const issuer = issue("brief", [IS_AUTHORITY], { issuer: root, lastDay: 1 });
    const own = issue("leaf", [SERVER_NAMES], { issuer }).pem;
    const both = [ca, issuer.pem.cert];
    await using guarded = await secureServer({ ca: both, requestCert: true }), open = await secureServer(own);
    await using client = new HttpClient({ tls: { ca: both, ...own } });
    const visit = async ({ origin }) => (await client.fetch(origin, { headers: { connection: "close" } })).text();
    assertEquals([await visit(guarded), await visit(open)], ["CN=leaf", "anonymous"]);
    const { now } = Date;
    Date.now = () => now() + 1.5 * 86_400_000;
    try {
      await assertRejects(() => visit(guarded));
      await assertRejects(() => visit(open), TypeError, "tls.ca has expired");
      await textFrom(guarded.origin, { tls: { ca, ...CLIENT } });
      assertEquals([guarded.requests.length, open.requests.length], [2, 1]);
    } finally {
      Date.now = now;
    }
  });

  it("is not handed to a certificate out of date, or to a closed server", async () => {
    await using server = await secureServer();
    const early = issue("early", [SERVER_NAMES], { lastDay: 5 }).pem;
    await assertRejects(() => server.updateTls(EXPIRED), TypeError, "has expired");
    await assertRejects(() => server.updateTls(early), TypeError, "not yet valid");
    assertEquals(await textFrom(server.origin, { tls: { ca } }), "anonymous");
    await server.close();
    await assertRejects(() => server.updateTls({ cert, key }), TypeError, "closed");
  });

  it("in clients leaves the server's own chain valid", async () => {
    for (const { pem } of [issue("alice", [IS_LEAF, usage("digitalSignature")]), issue("version 1")]) {
      await using server = await secureServer({ ca: [pem.cert, FOREIGN.ca], requestCert: true });
      assertEquals(await textFrom(server.origin, { tls: { ...FOREIGN, ca } }), "CN=foreign");
    }
  });
});

describe("a mistake with TLS", () => {
  it("in the place of an option names the right one", async () => {
    await using client = new HttpClient();
    await using server = await HttpServer.listen({ ssl: false, handler: () => response(204) });
    for (const options of [{ tls: { ca } }, { fingerprint: "00" }]) {
      await assertRejects(() => client.execute(server.origin, undefined, options), TypeError, "HttpClient({ tls })");
      await assertRejects(() => client.fetch(server.origin, options), TypeError, "HttpClient({ tls })");
    }
    for (const name of ["ssl", "https"]) {
      const options = { [name]: { cert, key }, handler: () => response(204) };
      await assertRejects(() => HttpServer.listen(options), TypeError, "{ tls: { cert, key } }");
    }
  });

  it("is not seen in options that are meant for something else", async () => {
    const shared = { https: true, ssl: { ca }, certFile: "db.pem", passphrase: "word", key: "id", requestCert: false };
    await using server = await HttpServer.listen({ ...shared, handler: () => response(200, "plain") });
    assertEquals(await textFrom(server.origin, shared), "plain");
    (await connect(server.origin, shared)).close();
  });

  it("of a missing await is named", () => {
    for (const pem of [Promise.resolve(ca), [Promise.resolve(ca)]]) {
      assertThrows(() => new HttpClient({ tls: { ca: pem } }), TypeError, "tls.ca: it is a promise");
    }
  });

  it("in a chain is hinted at", async () => {
    await using server = await secureServer({ ...CHAINED, cert: CHAINED.cert.split(/(?=-----BEGIN)/)[0] });
    const { buffer } = Uint8Array.from(bytes(ca));
    await assertRejects(() => textFrom(server.origin, { tls: { ca: buffer } }), ConnectError, "an intermediate");
    await assertRejects(() => textFrom(server.origin, { tls: { ca: cert } }), ConnectError, "is not an authority's");
  });

  it("of another Ed25519 key is told from the right one", needs("openssl"), async () => {
    const make = () => output("openssl", "req -x509 -newkey ed25519 -nodes -keyout - -subj /CN=a".split(" "));
    const [pem, other] = [await make(), await make()];
    await (await secureServer({ cert: pem, key: pem })).close();
    await assertRejects(() => secureServer({ cert: pem, key: other }), TypeError, "not the key");
  });

  it("of a short RSA key is a TypeError, unless the runtime serves with it", needs("openssl"), async () => {
    const pem = await output("openssl", "req -x509 -newkey rsa:1024 -nodes -keyout - -subj /CN=a".split(" "));
    const { deno, bun, node } = process.versions;
    const start = async () => await (await secureServer({ cert: pem, key: pem })).close();
    if (deno || !bun && parseInt(node) >= 24) await assertRejects(start, TypeError, "2,048 bits");
    else await start();
  });
});
