import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { DefaultHttpRequestParser, EntityUtils } from "@wirekit/core";
import { HttpServer } from "@wirekit/core/net";
import { deferred, rawClient, response, sleep, until } from "../support/peers.ts";
import { text } from "../support/wire.ts";

describe("connections that take turns to idle", () => {
  it("never see each other's bytes, however their messages are cut", async () => {
    await using server = await HttpServer.listen({
      async handler({ uri, entity }) {
        if (uri.length % 2) await sleep(1);
        return response(200, `${uri} ${entity ? await EntityUtils.toString(entity) : ""}$`);
      },
    });
    async function converse(letter) {
      using peer = await rawClient(server.port);
      const expected = [];
      for (const [round, size] of [0, 5, 3000, 0, 4096, 20_000, 1, 0, 300_000, 7].entries()) {
        const [uri, body] = [`/${letter.repeat(round)}`, letter.repeat(size)];
        const wire = `PUT ${uri} HTTP/1.1\r\nHost: a\r\n${size ? `Content-Length: ${size}\r\n` : ""}\r\n${body}`;
        const cut = (letter.charCodeAt(0) * (round + 1)) % wire.length;
        await peer.send(wire.slice(0, cut));
        await sleep(1);
        await peer.send(wire.slice(cut));
        expected.push(`${uri} ${body}$`);
        // Every other request is pipelined.
        if (round % 2) await until(() => peer.received.endsWith(expected.at(-1)));
      }
      assertEquals(peer.received.split(/HTTP\/1.1 200 [^]*?\r\n\r\n/).slice(1), expected);
    }
    await Promise.all(Array.from("abcdefghijklmnop", converse));
  });

  it("leave alone the input that a parser of the user's has looked at", async () => {
    const [seen, first] = [[], deferred()];
    class Peeking extends DefaultHttpRequestParser {
      parse(input) {
        seen.push(input.peek(6));
        return super.parse(input);
      }
    }
    const handler = ({ uri }) => uri === "/a" ? first.promise : response(204);
    await using server = await HttpServer.listen({ handler, createParser: () => new Peeking() });
    using one = await rawClient(server.port), other = await rawClient(server.port);
    await one.send("GET /a HTTP/1.1\r\nHost: a\r\n\r\n");
    await until(() => seen.length > 0);
    await other.send("GET /b HTTP/1.1\r\nHost: a\r\n\r\n");
    await other.expect("204");
    first.resolve(response(204));
    assertEquals(seen.map((view) => text(view)), ["GET /a", "GET /b"]);
  });
});
