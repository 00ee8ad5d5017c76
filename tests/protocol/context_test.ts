import { assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { HttpContext, HttpServerConnection, HttpService } from "@wirekit/core";
import { deferred, response, scripted } from "../support/peers.ts";

const GET = "GET / HTTP/1.1\r\nHost: a\r\n\r\n";
const KEYS = ["completed", "completion", "takeOver", "remoteAddr", "requestIP", "departureController", "isClaimed"];

/** Serves one request, and gives what was sent. */
async function exchange(handler, context, remoteAddr) {
  const transport = Object.assign(scripted(GET), { remoteAddr });
  await using connection = new HttpServerConnection(transport);
  await new HttpService({ handler }).handleRequest(connection, context);
  return transport.sent;
}

describe("a key of the user's own on a context", () => {
  it("can be set by a handler, and lasts for the session", async () => {
    for (const key of KEYS) {
      for (const value of [true, { text: "mine" }]) {
        const context = new HttpContext();
        assertMatch(await exchange((_, it) => (it[key] = value, response(204)), context), /^HTTP\/1.1 204 /, key);
        await exchange(() => response(), context);
        assertEquals(context[key], value, key);
      }
    }
  });

  it("is shared by exchanges that overlap", async () => {
    for (const key of KEYS) {
      const [context, gate] = [new HttpContext(), deferred()];
      const first = exchange(() => gate.promise.then(() => response()), context);
      assertMatch(await exchange((_, view) => (view[key] = "mine", response(200, view[key])), context), /mine$/, key);
      gate.resolve();
      await first;
      assertEquals(context[key], "mine", key);
    }
  });

  it("can be a method or a getter of a subclass", async () => {
    for (const key of KEYS) {
      for (const member of [{ get: () => "mine" }, { value: "mine", writable: true }]) {
        class Session extends HttpContext {}
        Object.defineProperty(Session.prototype, key, member);
        assertMatch(await exchange((_, context) => response(200, context[key]), new Session()), /mine$/, key);
      }
    }
  });
});

describe("the address in a context", () => {
  it("is that of each exchange's own client, though an earlier handler replaced it", async () => {
    const [context, gate] = [new HttpContext(), deferred()];
    const address = (hostname) => ({ transport: "tcp", hostname, port: 1 });
    const tell = (_, it) => response(200, `${it.remoteAddr.hostname} ${it.requestIP().address}`);
    await exchange((_, it) => (it.remoteAddr = address("forwarded"), response()), context, address("a"));
    const first = exchange((_, it) => gate.promise.then(() => tell(_, it)), context, address("b"));
    assertMatch(await exchange(tell, context, address("c")), /c c$/);
    gate.resolve();
    assertMatch(await first, /b b$/);
  });
});
