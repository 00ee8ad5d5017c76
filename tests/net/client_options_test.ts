import { assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { EntityUtils } from "@wirekit/core";
import { HttpClient, HttpServer } from "@wirekit/core/net";
import { CERTIFICATES, CLIENT, fingerprintOf, FOREIGN } from "../support/certificates.ts";
import { response } from "../support/peers.ts";
import { bytes } from "../support/wire.ts";

const { ca } = CERTIFICATES;
const fingerprint = fingerprintOf(CERTIFICATES);

/** A server that answers with the User-Agent. It also serves as a proxy. */
const serve = () =>
  HttpServer.listen({ handler: (request) => response(200, request.getFirstHeader("User-Agent")?.value ?? "none") });

const CALLS = [
  async (client, url, options) => await EntityUtils.toString((await client.execute(url, undefined, options)).entity),
  async (client, url, options) => await (await client.fetch(url, options)).text(),
];

const answersTo = (...args) => Promise.all(CALLS.map((call) => call(...args)));

describe("the options of one request", () => {
  it("may be those of its client, in any spelling", async () => {
    await using server = await serve();
    const own = { tls: { ca, ...CLIENT, fingerprint, minVersion: "TLSv1.3" }, proxy: server.origin, maxPerRoute: 2 };
    await using client = new HttpClient(own);
    for (
      const options of [
        own,
        structuredClone(own),
        { tls: { ...own.tls, ca: [bytes(ca)], maxVersion: "TLSv1.3" }, proxy: new URL(server.origin) },
        { fingerprint: fingerprint.toUpperCase(), minVersion: "TLSv1.3" },
        { tls: undefined, proxy: null },
      ]
    ) assertEquals(await answersTo(client, "http://wirekit.test", options), ["none", "wirekit"]);
  });

  it("may have keys that are meant for others", async () => {
    await using server = await serve(), client = new HttpClient();
    for (
      const options of [
        { https: true, ssl: true, certFile: "a.pem", passphrase: "a", serverName: "shop", minVersion: "2.1" },
        { defaults: { timeout: 1, userAgent: "theirs" } },
        { defaults: true, tls: {}, proxy: false },
      ]
    ) assertEquals(await answersTo(client, server.origin, options), ["none", "wirekit"]);
  });

  it("are refused before anything is sent if their tls or their proxy differs", async () => {
    await using server = await serve();
    const proxy = server.origin;
    for (
      const [own, options, name] of [
        [{}, { tls: { ca } }, "tls"],
        [{}, { tls: { rejectUnauthorized: false } }, "tls"],
        [{ tls: { ca } }, { tls: { ca: FOREIGN.ca } }, "tls"],
        [{ tls: { ca } }, { tls: { ca, fingerprint } }, "tls"],
        [{ tls: { ca, ...CLIENT } }, { tls: { ca } }, "tls"],
        [{}, { tls: Object.create({ fingerprint }) }, "tls"],
        [{}, { fingerprint }, "tls"],
        [{}, { minVersion: "TLSv1.3" }, "tls"],
        [{}, { proxy }, "proxy"],
        [{}, { socketPath: "none.sock" }, "socketPath"],
        [{ proxy }, { proxy: proxy.replace("//", "//user:secret@") }, "proxy"],
        [{ proxy }, { proxy: false }, "proxy"],
      ]
    ) {
      await using client = new HttpClient(own);
      for (const call of CALLS) {
        await assertRejects(() => call(client, server.origin, options), TypeError, `new HttpClient({ ${name} })`);
      }
    }
    assertEquals(server.connectionCount, 0);
  });

  it("are refused if the client's own object was changed since", async () => {
    await using server = await serve();
    const own = { tls: { ca } };
    await using client = new HttpClient(own);
    own.tls.fingerprint = fingerprint;
    for (const call of CALLS) await assertRejects(() => call(client, server.origin, own), TypeError, "differs");
  });

  it("keep the defaults of fetch through a subclass that copies them", async () => {
    let calls = 0;
    class Counting extends HttpClient {
      execute(target, request, options) {
        return super.execute(target, request, { ...options, defaults: calls++ });
      }
    }
    await using server = await serve(), client = new Counting();
    assertEquals([await answersTo(client, server.origin), calls], [["none", "wirekit"], 2]);
  });
});
