import { assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { EntityUtils, fromFetchHandler } from "@wirekit/core";
import { HttpServer } from "@wirekit/core/net";
import { rawClient, response, sleep } from "../support/peers.ts";

const counted = (body) => `Content-Length: ${body.length}\r\n\r\n${body}`;
const chunked = (body) => `Transfer-Encoding: chunked\r\n\r\n${body.length}\r\n${body}\r\n0\r\n\r\n`;

async function statusOf(server, rest) {
  using peer = await rawClient(server.port);
  await peer.send(`PUT / HTTP/1.1\r\nHost: a\r\nConnection: close\r\n${rest}`);
  return Number((await peer.rest()).slice(9, 12));
}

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

  it("follows the signal of a controller, and ignores a signal that is meant for another call", async () => {
    const [handler, controller] = [() => response(), new AbortController()];
    const server = await HttpServer.listen({ handler, signal: controller });
    controller.abort();
    await server.finished;
    await using other = await HttpServer.listen({ handler, signal: "SIGTERM" });
    assertEquals(await statusOf(other, counted("")), 200);
  });

  it("answers a body beyond maxLength with a 413, however the handler reads it", async () => {
    const handlers = [
      async ({ entity }) => response(200, await EntityUtils.toString(entity)),
      ({ entity }) => new Response(entity.content).text().then(() => response(), () => response(500)),
      ({ entity }) => EntityUtils.consume(entity).then(() => response(), () => Promise.reject(new URIError())),
      fromFetchHandler(async (request) => new Response(await request.text())),
    ];
    for (const handler of handlers) {
      await using server = await HttpServer.listen({ handler, maxLength: 3 });
      for (const framed of [counted, chunked]) {
        assertEquals([await statusOf(server, framed("abc")), await statusOf(server, framed("abcd"))], [200, 413]);
      }
    }
    await assertRejects(() => HttpServer.listen({ handler: handlers[0], maxLength: "1mb" }), Error, "maxLength");
  });
});
