import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { AsyncLocalStorage } from "node:async_hooks";
import {
  DefaultHttpRequestWriter,
  DefaultHttpResponseParser,
  EntityUtils,
  HttpProcessor,
  InputStreamEntity,
} from "@wirekit/core";
import { connect, HttpClient, HttpServer } from "@wirekit/core/net";
import { CERTIFICATES } from "../support/certificates.ts";
import { deferred, rawServer, request, response, until } from "../support/peers.ts";
import { bytes } from "../support/wire.ts";

const { ca, cert, key } = CERTIFICATES;
const CALLERS = ["alice", "bob", "carol", "dave"];
const storage = new AsyncLocalStorage();

/** Lists, for each place in a user's code, the callers in whose contexts it has run. */
function witness() {
  const seen = {};
  return { seen, note: (place) => void (seen[place] ??= []).push(storage.getStore()) };
}

/** Has each caller use every callback there is, over one connection at a time. Gives what each callback saw. */
async function contextsOf({ tls, headers, connects }) {
  const { seen, note } = witness();
  await using server = await HttpServer.listen({
    tls: tls && { cert, key },
    async handler({ entity }, { connection }) {
      await EntityUtils.toString(entity);
      await connection.sendResponseHeader(response(103));
      return response(200, "a".repeat(70_000), headers);
    },
  });
  class Parser extends DefaultHttpResponseParser {
    parseHead(line) {
      if (line.includes("200")) note("parser");
      return super.parseHead(line);
    }
  }
  await using client = new HttpClient({
    maxPerRoute: 1,
    tls: { ca },
    connect: connects ? (route) => (note("connect"), connect(route)) : undefined,
    proxy: connects ? undefined : () => note("proxy"),
    createParser: (options) => new Parser(options),
    writer: { write: (head, output) => (note("writer"), new DefaultHttpRequestWriter().write(head, output)) },
    processor: HttpProcessor.forClient({ request: [() => note("request")], response: [() => note("response")] }),
  });
  async function* source() {
    yield new Uint8Array(70_000);
    note("source");
  }
  await Promise.all(CALLERS.map((caller) =>
    storage.run(caller, async () => {
      const sent = request("POST", "/", new InputStreamEntity(source()), { Expect: "100-continue" });
      const reply = await client.execute(server.origin, sent, { onInformational: () => note("onInformational") });
      await EntityUtils.toString(reply.entity);
      note("caller");
    })
  ));
  return seen;
}

function assertEachOwn(seen, ...further) {
  const places = ["request", "writer", "source", "onInformational", "parser", "response", "caller", ...further];
  assertEquals(seen, Object.fromEntries(places.map((place) => [place, CALLERS])));
}

describe("the async context of a caller", () => {
  it("is that of all its callbacks, on a connection that another caller opened", async () => {
    assertEachOwn(await contextsOf({}), "proxy");
  });

  it("is that of all its callbacks over TLS", async () => {
    assertEachOwn(await contextsOf({ tls: true }), "proxy");
  });

  it("is that of connect, when another caller has freed the slot", async () => {
    assertEachOwn(await contextsOf({ headers: { Connection: "close" }, connects: true }), "connect");
  });

  it("is that of connect, when a burst was held back", async () => {
    const { seen, note } = witness();
    const allCame = deferred();
    const callers = Array.from({ length: 12 }, (_, index) => index);
    await using server = await HttpServer.listen({ handler: () => allCame.promise.then(() => response(204)) });
    await using client = new HttpClient({ connect: (route) => (note("connect"), connect(route)) });
    const replies = Promise.all(callers.map((caller) => storage.run(caller, () => client.execute(server.origin))));
    await until(() => server.connectionCount === callers.length);
    allCame.resolve();
    await replies;
    assertEquals(seen.connect, callers);
  });

  it("is that of the cancel of its upload, when the server turns the upload down", async () => {
    const { seen, note } = witness();
    await using server = await rawServer(async (peer) => {
      await peer.expect("\r\n\r\n");
      await peer.send("HTTP/1.1 204 No Content\r\n\r\n");
      await peer.expect("piece");
      await peer.send("HTTP/1.1 413 Too Large\r\nContent-Length: 0\r\n\r\n");
    });
    await using client = new HttpClient();
    await storage.run("alice", () => client.execute(server.origin));
    await storage.run("bob", () => {
      const body = new ReadableStream({ start: (s) => s.enqueue(bytes("piece")), cancel: () => note("cancel") });
      return client.execute(server.origin, request("POST", "/", new InputStreamEntity(body)));
    });
    await until(() => seen.cancel);
    assertEquals(seen.cancel, ["bob"]);
  });
});
