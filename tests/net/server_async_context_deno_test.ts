import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { AsyncLocalStorage } from "node:async_hooks";
import { HttpServer } from "@wirekit/core/net";
import { rawClient, response } from "../support/peers.ts";

describe("a server in a Deno that hides its core", () => {
  it("still starts each request in the async context of listen", async () => {
    const [storage, seen, internals] = [new AsyncLocalStorage(), [], Deno[Deno.internal]];
    const handler = () => (seen.push(storage.getStore()), storage.enterWith("alice"), response());
    const core = Object.getOwnPropertyDescriptor(internals, "core");
    Object.defineProperty(internals, "core", { value: undefined });
    await using server = await storage.run("server", () => HttpServer.listen({ handler }))
      .finally(() => Object.defineProperty(internals, "core", core));
    using peer = await rawClient(server.port);
    await peer.send("GET / HTTP/1.0\r\nConnection: keep-alive\r\n\r\nGET / HTTP/1.0\r\n\r\n");
    await peer.rest();
    assertEquals(seen, ["server", "server"]);
  });
});
