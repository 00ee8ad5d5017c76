import { assertEquals, assertRejects, assertStrictEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { HttpClientConnection, HttpProcessor, HttpRequestExecutor } from "@wirekit/core";
import { connect, HttpClient, HttpServer } from "@wirekit/core/net";
import { request, response } from "../support/peers.ts";

const emptyServer = () => HttpServer.listen({ handler: () => response(204) });

describe("a context that is not an HttpContext", () => {
  it("reaches the interceptors, also of requests that overlap", async () => {
    await using server = await emptyServer();
    const [seen, context] = [[], { user: "a" }];
    const processor = HttpProcessor.forClient({ request: [(_, { user }) => void seen.push(user)] });
    await using client = new HttpClient({ processor });
    await Promise.all([context, context].map((context) => client.execute(server.origin, undefined, { context })));
    await client.execute(server.origin, undefined, { context: null });
    await using connection = new HttpClientConnection(await connect(server.origin));
    const sent = request("GET", "/", null, { Host: "a" });
    await new HttpRequestExecutor({ processor }).execute(sent, connection, { context: { user: "b" } });
    assertEquals([seen, context.response.statusCode], [["a", "a", undefined, "b"], 204]);
  });

  it("is refused by name if it cannot be written to", async () => {
    await using server = await emptyServer(), client = new HttpClient();
    for (const context of ["a", Object.freeze({})]) {
      await assertRejects(() => client.execute(server.origin, undefined, { context }), TypeError, "new HttpContext()");
    }
  });
});

describe("client.fetch", () => {
  it("can be overridden by a subclass, and stays bound", async () => {
    class Api extends HttpClient {
      override fetch(path, init) {
        return super.fetch(server.origin + path, init);
      }
    }
    await using server = await emptyServer(), api = new Api();
    const { fetch } = api;
    assertEquals((await fetch("/a")).status, 204);
  });

  it("can be mocked on the prototype, for a client that exists", async () => {
    await using client = new HttpClient();
    const [{ fetch }, mocked] = [HttpClient.prototype, new Response()];
    HttpClient.prototype.fetch = () => Promise.resolve(mocked);
    try {
      assertStrictEquals(await client.fetch("mock:"), mocked);
    } finally {
      HttpClient.prototype.fetch = fetch;
    }
  });
});
