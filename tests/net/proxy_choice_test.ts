import { assertEquals, assertFalse, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import process from "node:process";
import { inspect } from "node:util";
import { EntityUtils, HttpProcessor } from "@wirekit/core";
import { connect, HttpClient, HttpServer, proxyFromEnvironment } from "@wirekit/core/net";
import { rawServer, request, response } from "../support/peers.ts";

/** A server or a proxy that tells its name, the target and the proxy's credentials. A query makes it redirect. */
const named = (name) =>
  HttpServer.listen({
    handler(request) {
      const [, next] = request.uri.split(/\?to=(.*)/);
      const login = atob(request.getFirstHeader("Proxy-Authorization")?.value.slice(6) ?? "");
      return next ? response(302, null, { Location: next }) : response(200, `${name} ${request.uri} ${login}`.trim());
    },
  });

const withLogin = ({ port }, login) => `http://${login}@127.0.0.1:${port}`;
const textOf = async (reply) => await EntityUtils.toString((await reply).entity);

/** Replaces every variable that bears on proxies, so that none of the machine's own is used. */
function environment(variables) {
  const names = ["http_proxy", "https_proxy", "all_proxy", "no_proxy"].flatMap((name) => [name, name.toUpperCase()]);
  function replace(values) {
    for (const name of [...names, "REQUEST_METHOD"]) {
      process.env[name] = values[name] ?? "";
      // Bun 1.3 does not delete these, but an empty variable counts as none.
      if (values[name] === undefined) delete process.env[name];
    }
  }
  const before = { ...process.env };
  replace(variables);
  return { [Symbol.dispose]: () => replace(before) };
}

describe("a request's own Proxy-Authorization", () => {
  const headers = { "Proxy-Authorization": `Basic ${btoa("u:own")}` };

  it("reaches the proxy but no origin, after a redirect and from an interceptor too", async () => {
    await using origin = await named("origin"), proxy = await named("proxy");
    const processor = HttpProcessor.forClient({
      request: [(sent) => void sent.setHeader("Proxy-Authorization", headers["Proxy-Authorization"])],
    });
    for (const [options, init] of [[{}, { headers }], [{ processor }, {}]]) {
      await using client = new HttpClient({
        ...options,
        proxy: ({ pathname }) => pathname === "/far" ? proxy.origin : undefined,
      });
      const get = async (path) => await (await client.fetch(origin.origin + path, init)).text();
      assertEquals([await get("/far?to=/near"), await get("/near?to=/far")], [
        "origin /near",
        `proxy ${origin.origin}/far u:own`,
      ]);
      const whole = request("GET", `${origin.origin}/near`, null, headers);
      assertEquals(await textOf(client.execute(origin.origin, whole)), `origin ${origin.origin}/near`);
      assertEquals(whole.containsHeader("Proxy-Authorization"), true);
    }
  });

  it("reaches a proxy that is spoken to by hand", async () => {
    await using proxy = await named("proxy");
    await using plain = new HttpClient(), choosing = new HttpClient({ proxy: () => undefined });
    for (const [client, uri] of [[plain, "/"], [plain, "http://a.test/"], [choosing, "http://a.test/"]]) {
      assertEquals(
        await textOf(client.execute(proxy.origin, request("GET", uri, null, headers))),
        `proxy ${uri} u:own`,
      );
    }
  });
});

describe("a proxy function", () => {
  it("chooses for the whole URL of each request, and connections keep to their way", async () => {
    await using origin = await named("origin"), a = await named("a"), b = await named("b");
    const ways = { "/a": a.origin, "/b": new URL(withLogin(b, "u:1")), "/c": withLogin(b, "u:2"), "/null": null };
    const asked = [];
    await using client = new HttpClient({ proxy: (url) => (asked.push(url.href), ways[url.pathname]) });
    const urls = ["/a?q", "/b", "/c", "/direct", "/null"].map((path) => origin.origin + path);
    for (let round = 0; round < 2; round++) {
      const answers = [];
      for (const url of urls) answers.push(await textOf(client.execute(url)));
      assertEquals(answers, [`a ${urls[0]}`, `b ${urls[1]} u:1`, `b ${urls[2]} u:2`, "origin /direct", "origin /null"]);
    }
    assertEquals([asked, [origin, a, b].map((it) => it.connectionCount)], [[...urls, ...urls], [1, 1, 2]]);
    client.pool.enumAvailable((entry) => assertFalse(inspect(entry, { depth: 8 }).includes(btoa("u:1"))));
  });

  it("keeps to the limit of an origin over all its ways, and reuses the latest way", async () => {
    await using proxy = await named("proxy");
    for (const [options, kept] of [[{ maxPerRoute: 2 }, 2], [{}, 8]]) {
      let turn = 0;
      await using client = new HttpClient({ ...options, proxy: () => withLogin(proxy, `u:${Math.min(turn++, 20)}`) });
      const answers = await Promise.all(Array.from({ length: 20 }, () => textOf(client.execute("http://a.test"))));
      assertEquals(answers, answers.map((_, index) => `proxy http://a.test/ u:${index}`));
      for (let count = 0; count < 3; count++) await textOf(client.execute("http://a.test"));
      const counts = [];
      client.pool.enumAvailable(({ connection }) => counts.push(connection.metrics.requestCount));
      assertEquals([counts.length, counts.at(-1)], [kept, 3]);
    }
  });

  it("chooses anew after each redirect, and the origin never gets the credentials", async () => {
    await using origin = await named("origin"), proxy = await named("proxy");
    await using client = new HttpClient({
      proxy: ({ hostname }) => hostname === "far.test" ? withLogin(proxy, "u:secret") : undefined,
    });
    assertEquals(await (await client.fetch(`http://far.test/?to=${origin.origin}/near`)).text(), "origin /near");
    assertEquals(
      await (await client.fetch(`${origin.origin}/?to=http://far.test/`)).text(),
      "proxy http://far.test/ u:secret",
    );
  });

  it("that fails sends nothing direct", async () => {
    await using origin = await named("origin");
    const failure = new URIError();
    await using client = new HttpClient({
      proxy() {
        throw failure;
      },
    });
    assertStrictEquals(await assertRejects(() => client.execute(origin.origin)), failure);
    assertStrictEquals((await assertRejects(() => client.fetch(origin.origin), TypeError)).cause, failure);
    for (const result of ["", false, "socks5://u:secret@127.0.0.1:1", Promise.resolve(origin.origin)]) {
      await using client = new HttpClient({ proxy: () => result });
      const error = await assertRejects(() => client.execute(origin.origin), TypeError, "proxy");
      assertFalse(inspect(error).includes("secret"));
    }
    assertEquals(origin.connectionCount, 0);
  });

  it("also serves connect and the pool, and is refused beside another way to connect", async () => {
    await using proxy = await rawServer(async (peer) => {
      await peer.expect("CONNECT a.test:81 ");
      await peer.send("HTTP/1.1 200 OK\r\n\r\n");
    });
    await using forwarder = await named("proxy");
    const asked = [];
    (await connect("http://a.test:81", { proxy: (url) => (asked.push(url.href), proxy.origin) })).close();
    await using client = new HttpClient({ proxy: (url) => (asked.push(url.href), forwarder.origin) });
    const { connection } = await client.pool.lease("http://b.test");
    assertEquals([asked, connection.remoteAddr.port], [["http://a.test:81/", "http://b.test/"], forwarder.port]);
    for (const other of [{ socketPath: "s" }, { connect }]) {
      assertThrows(() => new HttpClient({ ...other, proxy: () => undefined }), TypeError, "both");
    }
  });
});

describe("proxyFromEnvironment", () => {
  it("takes the variable of the scheme, in lower case first", () => {
    for (
      const [variables, http, https] of [
        [{}, undefined, undefined],
        [{ HTTP_PROXY: "http://a:1" }, "http://a:1", undefined],
        [{ HTTPS_PROXY: "https://u:p@a:1/", ALL_PROXY: "http://b" }, undefined, "https://u:p@a:1/"],
        [{ http_proxy: "a:1", HTTP_PROXY: "b", https_proxy: " c:2 ", HTTPS_PROXY: "d" }, "http://a:1", "http://c:2"],
        [{ http_proxy: "", HTTP_PROXY: "b" }, "http://b", undefined],
        [{ HTTP_PROXY: "a", HTTPS_PROXY: "b", REQUEST_METHOD: "GET" }, undefined, "http://b"],
        [{ http_proxy: "a", no_proxy: "other.test", NO_PROXY: "*" }, "http://a", undefined],
        [{ http_proxy: "a", https_proxy: "a", no_proxy: "*" }, undefined, undefined],
      ]
    ) {
      using _ = environment(variables);
      assertEquals([new URL("http://x.test"), "https://x.test"].map(proxyFromEnvironment), [http, https]);
    }
  });

  it("goes direct to the hosts of NO_PROXY, and to no others", () => {
    const domain = [["ample.test", "www.AMPLE.test:81", "ample.test."], ["example.test", "ample.test.org", "test"]];
    for (
      const [list, direct, proxied] of [
        ["", [], ["localhost", "127.0.0.1"]],
        ...["ample.test", ".ample.test", "*.ample.test", "Ample.Test."].map((list) => [list, ...domain]),
        ["a.test, b.test c.test,,", ["a.test", "b.test", "c.test"], ["d.test"]],
        ["a.test,*", ["b.test", "[::1]"], []],
        ["a.test:81,b.test:80,c.test:443,*:82", ["a.test:81", "b.test", "d.test:82"], ["a.test", "c.test"]],
        ["bücher.test", ["xn--bcher-kva.test"], ["bucher.test"]],
        ["192.0.2.1,2.2", ["192.0.2.1:81"], ["192.0.2.10", "192.0.2.2"]],
        ["192.0.2.128/25", ["192.0.2.128", "192.0.2.255"], ["192.0.2.127", "[c000:280::]", "a.test"]],
        ["::1,[2001:DB8:0::1]:81", ["[::1]", "[0:0::1]:81", "[2001:db8::1]:81"], ["[::2]", "[2001:db8::1]"]],
        ["2001:db8::/32", ["[2001:db8:ffff::1]", "[2001:db8:1:2:3:4:5:6]"], ["[2001:db9::]", "32.1.13.184"]],
        ["192.0.2.1/33,192.0.2.1/,a.test/8,u@a.test,.,[,a.*", [], ["192.0.2.1", "a.test"]],
      ]
    ) {
      using _ = environment({ HTTP_PROXY: "p", NO_PROXY: list });
      const isDirect = (host) => proxyFromEnvironment(`http://${host}/`) === undefined;
      assertEquals([list, [...direct, ...proxied].filter(isDirect)], [list, direct]);
    }
  });

  it("leads a client by the environment of the moment", async () => {
    await using origin = await named("origin"), proxy = await named("proxy");
    await using client = new HttpClient({ proxy: proxyFromEnvironment });
    using _ = environment({ HTTP_PROXY: `u:p@127.0.0.1:${proxy.port}` });
    assertEquals(await textOf(client.execute(origin.origin)), `proxy ${origin.origin}/ u:p`);
    process.env.NO_PROXY = "127.0.0.0/8";
    assertEquals(await textOf(client.execute(origin.origin)), "origin /");
  });
});
