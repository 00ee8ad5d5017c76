import { assert, assertEquals, assertFalse, assertMatch, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { ConnectError, EntityUtils, HttpContext, ProxyError } from "@wirekit/core";
import { connect, HttpClient, HttpServer } from "@wirekit/core/net";
import { CERTIFICATES, CLIENT, fingerprintOf, FOREIGN, SELF_SIGNED } from "../support/certificates.ts";
import { request, response, until } from "../support/peers.ts";
import { secureServer, textFrom } from "../support/tls.ts";

const { ca } = CERTIFICATES;
const LOGIN = `Basic ${btoa("user:secret")}`;

async function pump(from, to) {
  const piece = new Uint8Array(16384);
  for (let count; (count = await from.read(piece)) !== null;) {
    for (let at = 0; at < count;) at += await to.write(piece.subarray(at, count));
  }
}

function closeQuietly(transport) {
  try {
    transport.close();
  } catch {
    // The other direction has closed it.
  }
}

/** An `https:` proxy that answers plain requests itself, and leads every tunnel to the loopback port that it names. */
async function secureProxy(tls = {}) {
  const heads = [];
  const server = await secureServer(tls, {
    async handler(received, context) {
      heads.push(`${received.method} ${received.uri}`);
      if (received.getFirstHeader("Proxy-Authorization")?.value !== LOGIN) return response(407);
      if (received.method !== "CONNECT") return response(200, "forwarded");
      const far = await connect(`http://127.0.0.1:${received.uri.split(":")[1]}`);
      context.onUpgrade = (near) =>
        Promise.race([pump(near, far), pump(far, near)]).catch(() => {}).then(() => [near, far].forEach(closeQuietly));
      return response(200);
    },
  });
  return Object.assign(server, { heads, url: `https://user:secret@127.0.0.1:${server.port}` });
}

describe("an https: proxy", () => {
  it("gets a request's own Proxy-Authorization with the CONNECT, and the origin never does", async () => {
    await using proxy = await secureProxy(), origin = await secureServer();
    const bare = `https://127.0.0.1:${proxy.port}`;
    for (const option of [bare, () => bare, bare.replace("//", "//user:wrong@")]) {
      await using client = new HttpClient({ proxy: option, tls: { ca } });
      const send = (login) => client.execute(origin.origin, request("GET", "/", null, login));
      for (let i = 0; i < 2; i++) await EntityUtils.toString((await send({ "proxy-authorization": LOGIN })).entity);
      // The open tunnel serves no request with other credentials.
      for (const login of [{}, { "Proxy-Authorization": "Bearer a" }]) {
        await assertRejects(() => send(login), ProxyError);
      }
    }
    assertEquals(proxy.heads.length, 9);
    assertEquals(origin.requests.map((it) => it.request.containsHeader("Proxy-Authorization")), Array(6).fill(false));
  });

  it("forwards http:, whose connection does not pass for a secure one", async () => {
    await using proxy = await secureProxy(), plain = await HttpServer.listen({ handler: () => response(204) });
    await using client = new HttpClient({ proxy: proxy.url, tls: { ca } });
    const context = new HttpContext();
    const reply = await client.execute("http://a.test/b", undefined, { context });
    assertEquals([await EntityUtils.toString(reply.entity), context.connection.tls], ["forwarded", null]);
    const tunnel = await connect(plain.origin, { proxy: proxy.url, tls: { ca } });
    tunnel.close();
    assertEquals([proxy.heads, tunnel.tls], [["GET http://a.test/b", `CONNECT 127.0.0.1:${plain.port}`], undefined]);
  });

  it("gets no credentials unless it is trusted under its own name", async () => {
    await using proxy = await secureProxy();
    for (const tls of [{}, { ca: FOREIGN.ca }]) {
      await assertRejects(() => textFrom("http://a.test", { proxy: proxy.url, tls }), ConnectError, "with the proxy");
    }
    assertEquals(await textFrom("http://a.test", { proxy: proxy.url, tls: { ca, serverName: "a.test" } }), "forwarded");
    assertEquals(proxy.heads.length, 1);
  });

  it("carries https: in one tunnel, with large bodies and without the credentials", async () => {
    await using proxy = await secureProxy();
    await using origin = await secureServer({ cert: FOREIGN.cert, key: FOREIGN.key }, {
      handler: async (received) =>
        response(
          received.containsHeader("Proxy-Authorization") ? 400 : 200,
          await EntityUtils.toString(received.entity),
        ),
    });
    await using client = new HttpClient({ proxy: proxy.url, tls: { ca: [ca, FOREIGN.ca] } });
    for (const body of ["a", "0123456789".repeat(200_000), "b"]) {
      const context = new HttpContext();
      const reply = await client.execute(origin.origin, request("PUT", "/", body), { context });
      assert(reply.statusCode === 200 && await EntityUtils.toString(reply.entity) === body);
      assertEquals(context.connection.tls.peerCertificate.subject, "CN=foreign");
    }
    assertEquals(proxy.heads, [`CONNECT 127.0.0.1:${origin.port}`]);
    await client.close();
    await until(() => proxy.connectionCount + origin.connectionCount === 0);
  });

  it("does not vouch for the origin, and its refusal is a ProxyError", async () => {
    await using proxy = await secureProxy(), origin = await secureServer({ cert: FOREIGN.cert, key: FOREIGN.key });
    const error = await assertRejects(() => textFrom(origin.origin, { proxy: proxy.url, tls: { ca } }), ConnectError);
    assertFalse(error.message.includes("with the proxy"));
    await assertRejects(() => textFrom(origin.origin, { proxy: proxy.origin, tls: { ca } }), ProxyError, "407");
    assertEquals(origin.requests, []);
  });

  it("is not judged by the origin's pin, and is never shown the client's certificate", async () => {
    await using proxy = await secureProxy(), origin = await secureServer({ ...SELF_SIGNED, ca, requestCert: true });
    const tls = { ca, ...CLIENT, fingerprint: fingerprintOf(SELF_SIGNED), serverName: "device.test" };
    assertMatch(await textFrom(origin.origin, { proxy: proxy.url, tls }), /^CN=sensor 7/);
    for (const options of [{ ca, requestCert: true }, SELF_SIGNED]) {
      await using other = await secureProxy(options);
      await assertRejects(() => textFrom(origin.origin, { proxy: other.url, tls }), ConnectError);
      assertEquals(other.heads, []);
    }
  });

  it("must speak the minVersion", async () => {
    await using proxy = await secureProxy({ maxVersion: "TLSv1.2" });
    const options = { proxy: proxy.url, tls: { ca, minVersion: "TLSv1.3" } };
    await assertRejects(() => textFrom("http://a.test", options), ConnectError, "with the proxy");
  });

  const isOldDeno = globalThis.Deno?.version.deno.localeCompare("2.7.14", "en", { numeric: true }) < 0;

  it("is refused for https: by name in an old Deno, before any socket opens", { ignore: !isOldDeno }, async () => {
    await using proxy = await secureProxy();
    const options = { proxy: proxy.url, tls: { ca } };
    await assertRejects(() => textFrom("https://wirekit.test", options), TypeError, "an https: proxy for an https:");
    assertEquals(proxy.connectionCount, 0);
  });
});
