import { assert, assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import process from "node:process";
import { ConnectError, EntityUtils } from "@wirekit/core";
import { connect, HttpClient, HttpServer } from "@wirekit/core/net";
import { CERTIFICATES, CLIENT, fingerprintOf, FOREIGN } from "../support/certificates.ts";
import { needs } from "../support/machine.ts";
import { response } from "../support/peers.ts";
import { secureServer, textFrom } from "../support/tls.ts";
import { tlsPeer } from "../support/tls_peer.ts";
import { bytes } from "../support/wire.ts";

const { ca } = CERTIFICATES;
const RENEWED = { cert: FOREIGN.cert, key: FOREIGN.key };

async function presented(server) {
  const transport = await connect(server.origin, { tls: { ca: [ca, FOREIGN.ca] } });
  transport.close();
  return transport.tls.peerCertificate.fingerprint;
}

describe("updateTls", () => {
  it("gives new connections the new certificate, while open ones go on", async () => {
    await using server = await secureServer(), client = new HttpClient({ tls: { ca } });
    const get = async () => EntityUtils.toString((await client.execute(server.origin)).entity);
    await get();
    await server.updateTls(RENEWED);
    assertEquals([await get(), await presented(server)], ["anonymous", fingerprintOf(FOREIGN)]);
    assertEquals(server.requests[0].remoteAddr, server.requests[1].remoteAddr);
    await assertRejects(() => textFrom(server.origin, { tls: { ca } }), ConnectError);
  });

  it("loses no connection that arrives meanwhile", async () => {
    await using server = await secureServer();
    const visits = [];
    for (let i = 0; i < 10; i++) {
      visits.push(textFrom(server.origin, { tls: { ca: [ca, FOREIGN.ca] } }));
      await new Promise((resolve) => setTimeout(resolve, 1));
      await server.updateTls(i % 2 ? CERTIFICATES : RENEWED);
    }
    assertEquals(await Promise.all(visits), Array(10).fill("anonymous"));
  });

  it("changes nothing when it throws", async () => {
    await using server = await secureServer();
    for (
      const [changes, words] of [
        [{ cert: FOREIGN.cert }, "not the key"],
        [{ ...RENEWED, cert: FOREIGN.cert.replace(/\n..../, "\nAAAA") }, "damaged"],
        [{ ...RENEWED, cert: "" }, "tls.cert"],
        [{ ...RENEWED, ciphers: "NO-SUCH-SUITE" }, "ipher"],
        [{ ...RENEWED, requestCert: true }, "tls.ca"],
        [{ tls: RENEWED }, '"tls"'],
        [{ cert: undefined }, "no option"],
        [undefined, "updateTls({ cert, key })"],
        [FOREIGN.cert, "updateTls({ cert, key })"],
      ]
    ) await assertRejects(() => server.updateTls(changes), TypeError, words);
    assertEquals(await presented(server), fingerprintOf(CERTIFICATES));
    await server.updateTls({ minVersion: "TLSv1.3" });
    assertEquals(await presented(server), fingerprintOf(CERTIFICATES));
  });

  it("keeps the options that it is not given, whatever became of their bytes", async () => {
    const file = bytes(ca);
    await using server = await secureServer({ ca: file, requestCert: true, minVersion: "TLSv1.3" });
    file.fill(0);
    await server.updateTls({ ...RENEWED, requestCert: undefined });
    const get = (tls) => textFrom(server.origin, { tls: { ca: FOREIGN.ca, ...tls } });
    await assertRejects(() => get({}));
    await assertRejects(() => get({ ...CLIENT, maxVersion: "TLSv1.2" }), ConnectError);
    assert((await get(CLIENT)).startsWith("CN=sensor 7"));
  });

  it("lets no session from before pass a new ca, or a new requestCert", needs("python3"), async () => {
    await using peer = tlsPeer();
    for (const version of ["TLSv1.2", "TLSv1.3"]) {
      for (const [before, identity] of [[{ ca, requestCert: true }, CLIENT], [{}, {}]]) {
        await using server = await secureServer(before);
        const visit = (options) => peer.visit({ port: server.port, version, ...options });
        const session = `${server.port}`;
        await visit({ ...identity, session });
        // Deno 2.7 resumes no session.
        const isResumed = !process.versions.deno?.startsWith("2.7.");
        assertEquals(await visit({ session }), { status: "200", isResumed }, version);
        await server.updateTls({ ca: FOREIGN.ca, requestCert: true });
        assertEquals([(await visit({ session })).status, (await visit(RENEWED)).status], ["", "200"], version);
      }
    }
  });

  it("needs a server with TLS", async () => {
    await using server = await HttpServer.listen({ handler: () => response(204) });
    await assertRejects(() => server.updateTls(RENEWED), TypeError, "without tls");
  });
});
