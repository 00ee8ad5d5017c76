import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { concat } from "@std/bytes";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { BufferDataError } from "@wirekit/core";
import { HttpClient, HttpServer } from "@wirekit/core/net";
import { encodeFrame, frameDecoder } from "../../examples/length_prefixed.ts";
import { proxyTo } from "../../examples/reverse_proxy.ts";
import { output } from "../support/machine.ts";
import { rawClient, rawServer, until } from "../support/peers.ts";
import { cut, holds } from "../support/property.ts";
import { text } from "../support/wire.ts";

describe("the examples", () => {
  it("demo replays, decodes and makes a round trip", async () => {
    const printed = await output("deno", ["task", "-q", "demo"]);
    for (
      const line of [
        'frame 2:    brush coral, label "héllo"',
        "application/xhtml+xml [q=0.9]",
        "theme = dark [Expires=Fri, 01 Jan 2100 00:00:00 GMT]",
        "Content-Encoding: gzip",
        "< OVER A REAL SOCKET\n< X-Characters: 18",
      ]
    ) {
      assert(printed.includes(line), line);
    }
  });

  it("length_prefixed decodes frames from any pieces", () => {
    const frame = fc.record({
      kind: fc.constantFrom("join", "say", "leave"),
      text: fc.string({ unit: "grapheme", maxLength: 60 }),
    }, { noNullPrototype: true });
    holds(
      [fc.array(frame), fc.array(fc.nat(), { maxLength: 30 })],
      (frames, offsets) => assertEquals(cut(concat(frames.map(encodeFrame)), offsets).flatMap(frameDecoder()), frames),
    );
    assertThrows(() => frameDecoder()(Uint8Array.of(0xff, 0xff)), BufferDataError);
  });

  it("client talks to server, which stops on Ctrl-C", async () => {
    const server = new Deno.Command(Deno.execPath(), {
      args: ["run", "-N", "examples/server.ts", "0"],
      stdout: "piped",
    }).spawn();
    const reader = server.stdout.getReader();
    try {
      const [url] = text((await reader.read()).value).match(/http\S+/);
      assertMatch(
        await output("deno", ["run", "-N", "examples/client.ts", url]),
        /^HTTP\/1.1 200 OK\n[^]*\nHost: 127.0.0.1:\d+\n/,
      );
    } finally {
      server.kill("SIGINT");
      await reader.cancel();
    }
    assertEquals((await server.status).code, 0);
  });

  it("gzip compresses and decompresses", async () => {
    assertMatch(await output("deno", ["run", "-N", "examples/gzip.ts"]), /^21000 characters came in \d{3} bytes/);
  });

  it("reverse_proxy gives up its upstream when its client leaves", async () => {
    let upstreamPeer;
    await using upstream = await rawServer((peer) => void (upstreamPeer = peer));
    await using client = new HttpClient();
    await using proxy = await HttpServer.listen({ handler: proxyTo(upstream.origin, client) });
    using peer = await rawClient(proxy.port);
    await peer.send("GET /slow HTTP/1.1\r\nHost: a\r\n\r\n");
    await until(() => upstreamPeer?.received);
    peer.socket.end();
    assertMatch(await upstreamPeer.rest(), /^GET \/slow /);
    await until(() => proxy.connectionCount === 0);
  });

  it("reverse_proxy keeps order and case, and passes on 1xx and trailers", async () => {
    const fields = "x-b: 1\r\nX-A: caf\xe9\r\nX-B: 3\r\n";
    const body = "Transfer-Encoding: chunked\r\n\r\n2\r\nhi\r\n0\r\nx-SUM: 7\r\n\r\n";
    const hop = "Connection: X-Hop\r\nX-Hop: 1\r\n";
    let forwarded;
    const upstream = await rawServer(async (peer) => {
      await peer.expect("7\r\n\r\n");
      forwarded = peer.received;
      await peer.send(`HTTP/1.1 103 Early Hints\r\n\r\nHTTP/1.1 200 Fine\r\n${hop}${fields}date: then\r\n${body}`);
    });
    await using client = new HttpClient();
    await using proxy = await HttpServer.listen({ handler: proxyTo(upstream.origin, client) });
    using peer = await rawClient(proxy.port);
    try {
      await peer.send(`PUT /a HTTP/1.1\r\n${fields}host: a\r\n${hop}${body}`);
      await peer.expect("7\r\n\r\n");
    } finally {
      await upstream[Symbol.asyncDispose]();
    }
    assertEquals(forwarded, `PUT /a HTTP/1.1\r\n${fields}host: a\r\nVia: 1.1 wirekit\r\n${body}`);
    assertEquals(peer.received, `HTTP/1.1 103 Early Hints\r\n\r\nHTTP/1.1 200 Fine\r\n${fields}date: then\r\n${body}`);
    assertEquals((await client.execute(proxy.origin)).statusCode, 502);
  });
});
