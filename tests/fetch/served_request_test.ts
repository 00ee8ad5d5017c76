import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { BasicHttpRequest, fromFetchHandler, HttpContext, HttpServerConnection, HttpService } from "@wirekit/core";
import { HttpServer } from "@wirekit/core/net";
import { rawClient, scripted, sleep, until } from "../support/peers.ts";

const inherited = (key, request) => Reflect.get(Request.prototype, key, request);
const summary = (request) => `${request.method} ${request.url} ${request.headers.get("x")}`;

const FORMS = {
  itself: (request) => request,
  "behind a Proxy": (request) => new Proxy(request, {}),
  "behind a Proxy that reflects": (request) => new Proxy(request, { get: (...args) => Reflect.get(...args) }),
  "behind a Proxy that binds": (request) =>
    new Proxy(request, { get: (it, key) => typeof it[key] === "function" ? it[key].bind(it) : it[key] }),
  "as a prototype": (request) => Object.create(request),
  "with members added": (request) => Object.assign(request, { params: {} }),
};

const USES = {
  members: (request) => [summary(request), request.body, request.bodyUsed, request.signal.aborted, request.redirect],
  getters: (request) => ["url", "method", "body", "bodyUsed"].map((key) => inherited(key, request)),
  keys: (request) => [Object.keys(request), JSON.stringify(request), `${request}`, "url" in request],
  text: (request) => request.text(),
  "text of the prototype": (request) => Request.prototype.text.call(request),
  clone: (request) => summary(request.clone()),
  "clone of the prototype": (request) => summary(Request.prototype.clone.call(request)),
  copy: (request) => [summary(new Request(request)), summary(new Request("http://b/", request))],
  subclass: (request) => summary(new class extends Request {}(request)),
  "change through the prototype": (request) => {
    inherited("headers", request).set("x", "2");
    return [inherited("headers", request) === request.headers, summary(request), summary(new Request(request))];
  },
};

describe("the Request of a served GET", () => {
  const served = () =>
    new Promise((resolve) =>
      fromFetchHandler((request) => (resolve(request), new Response()))(
        BasicHttpRequest.of("GET", "/a", null, { Host: "a", X: "1" }),
        new HttpContext(),
      )
    );
  const outcome = (use, form, request) => new Promise((resolve) => resolve(use(form(request)))).catch(() => "throws");

  for (const [name, form] of Object.entries(FORMS)) {
    it(`does what a real one does, ${name}`, async () => {
      for (const [label, use] of Object.entries(USES)) {
        const model = new Request("http://a/a", { headers: { Host: "a", X: "1" } });
        assertEquals(await outcome(use, form, await served()), await outcome(use, form, model), label);
      }
    });
  }
});

describe("the second argument of a Fetch handler", () => {
  it("has the client's address", async () => {
    const handler = fromFetchHandler((_, { remoteAddr }) => Response.json(remoteAddr));
    await using server = await HttpServer.listen({ handler });
    using peer = await rawClient(server.port);
    await peer.send("GET / HTTP/1.1\r\nHost: a\r\n\r\n");
    await peer.expect("}");
    const expected = { hostname: "127.0.0.1", port: peer.socket.localPort, transport: "tcp" };
    assertEquals(JSON.parse(peer.received.split("\r\n\r\n")[1]), expected);
  });

  it("has requestIP, as Bun.serve gives it", async () => {
    const handler = fromFetchHandler((request, context) => Response.json(context.requestIP(request)));
    await using server = await HttpServer.listen({ handler });
    using peer = await rawClient(server.port);
    await peer.send("GET / HTTP/1.1\r\nHost: a\r\n\r\n");
    await peer.expect("}");
    const expected = { address: "127.0.0.1", family: "IPv4", port: peer.socket.localPort };
    assertEquals([JSON.parse(peer.received.split("\r\n\r\n")[1]), new HttpContext().requestIP()], [expected, null]);
  });

  it("has an address without a host over a transport that tells none", async () => {
    const transport = scripted("GET / HTTP/1.1\r\nHost: a\r\n\r\n");
    const handler = fromFetchHandler((_, { remoteAddr }) => Response.json(remoteAddr));
    await using connection = new HttpServerConnection(transport);
    await new HttpService({ handler }).handleRequest(connection);
    assertEquals(transport.sent.match(/{.*}/)[0], '{"transport":"unknown"}');
  });

  it("says when the response is over, however it ends", async () => {
    for (const ending of ["close", "error"]) {
      let stream, context, isOver = false;
      const handler = fromFetchHandler((_, given) => {
        (context = given).completed.then(() => isOver = true);
        return new Response(new ReadableStream({ start: (controller) => void (stream = controller) }));
      });
      await using server = await HttpServer.listen({ handler, onError() {} });
      using peer = await rawClient(server.port);
      await peer.send("GET / HTTP/1.1\r\nHost: a\r\n\r\n");
      await peer.expect("\r\n\r\n");
      await sleep(10);
      assertEquals(isOver, false);
      stream[ending](new Error("failed"));
      await until(() => isOver);
      await context.completed;
    }
  });
});
