import { assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { HttpServer } from "@wirekit/core/net";
import { rawClient, response, sleep } from "../support/peers.ts";

describe("HttpServer.listen", () => {
  it("shuts down at its signal, and finishes the response that is under way", async () => {
    const controller = new AbortController();
    const handler = () => (controller.abort(), sleep(10).then(() => response(200, "last")));
    const server = await HttpServer.listen({ handler, signal: controller.signal });
    {
      using peer = await rawClient(server.port);
      await peer.send("GET / HTTP/1.1\r\nHost: a\r\n\r\n");
      assertEquals((await peer.rest()).slice(-4), "last");
    }
    await server.finished;
    await (await HttpServer.listen({ handler, signal: controller.signal })).finished;
  });

  it("refuses a limit that it would not apply, and a signal that is none", async () => {
    const handler = () => response();
    await assertRejects(() => HttpServer.listen({ handler, maxLength: 1 }), TypeError, "fromFetchHandler");
    await assertRejects(() => HttpServer.listen({ handler, signal: new AbortController() }), TypeError, "AbortSignal");
  });
});
