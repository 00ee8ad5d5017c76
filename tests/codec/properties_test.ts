import { assertEquals, assertInstanceOf } from "@std/assert";
import { concat } from "@std/bytes";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { BasicLineParser, MessageEncoder, ProtocolError, RequestDecoder, ResponseDecoder } from "@wirekit/core";
import { request, response } from "../support/peers.ts";
import { cut, holds, stringOf } from "../support/property.ts";
import { bytes, decode, text } from "../support/wire.ts";

const token = stringOf("aZ9-!~", { minLength: 1 });
const value = stringOf('a :,"\t\xe9\x80\xff').map((it) => it.replace(/^[ \t]+|[ \t]+$/g, ""));
const fields = fc.array(fc.tuple(token, value), { maxLength: 4 });
const hostile = fc.oneof(token, token, token, stringOf("a: \r\n\0\u010a\u010d\u2028\x85"));
const offsets = fc.array(fc.nat(), { maxLength: 6 });

function encode(message, pieces, trailers) {
  const encoder = new MessageEncoder();
  const head = encoder.head(message.addHeader("Transfer-Encoding", "chunked"));
  return text(concat([head, ...pieces.map((piece) => encoder.data(bytes(piece))), encoder.end(trailers)]));
}

describe("for all messages", () => {
  it("formatting and then parsing is the identity, at any split", () => {
    holds(
      [fc.boolean(), token, value, fields, fc.array(stringOf("a0\r\n\0\xff")), fields, offsets],
      (isRequest, word, reasonPhrase, headers, pieces, trailers, cuts) => {
        const start = isRequest ? { method: word, uri: `/${word}\xe9` } : { statusCode: 299, reasonPhrase };
        const message = Object.assign(isRequest ? request() : response(), start).addHeaders(headers);
        const wire = encode(message, pieces, trailers);
        const expected = {
          ...start,
          version: "HTTP/1.1",
          headers: [...headers, ["Transfer-Encoding", "chunked"]],
          body: pieces.join(""),
          trailers,
          complete: true,
        };
        const decoder = new (isRequest ? RequestDecoder : ResponseDecoder)({ strict: true });
        assertEquals(decode(decoder, cut(wire + wire, cuts)), { messages: [expected, expected] });
      },
    );
  });

  it("every split gives the same events and the same error", () => {
    const parts = [
      "A: b\r\n",
      "A:b \r\n",
      "Content-Length: 2\r\n",
      "Transfer-Encoding: chunked\r\n\r\n",
      "\r\n",
      "\r\n",
      "1\r\na\r\n",
      "0\r\n",
      " c\r\n",
      "\n",
      "\r",
      "\xe9",
      "a;",
    ];
    const limits = fc.record({
      strict: fc.boolean(),
      maxHeadSize: fc.nat(90),
      maxLineLength: fc.nat(40),
      maxHeaderCount: fc.nat(3),
    }, { requiredKeys: [] });
    holds([fc.boolean(), stringOf(parts), limits, offsets], (isRequest, rest, options, cuts) => {
      const wire = (isRequest ? "PUT / HTTP/1.1\r\n" : "HTTP/1.1 200 OK\r\n") + rest;
      const [whole, ...others] = [wire, cut(wire, cuts), [...wire]].map((pieces) => {
        const { messages, error } = decode(new (isRequest ? RequestDecoder : ResponseDecoder)(options), pieces, {
          end: true,
        });
        return [messages, error?.message];
      });
      assertEquals(others, [whole, whole]);
    }, 2000);
  });

  it("the line parser and the decoders agree on every byte in every place", () => {
    const attempt = (parse) => {
      try {
        return `${parse()}`;
      } catch (error) {
        return error.reason;
      }
    };
    for (
      const [kind, Decoder, start, parseStart] of [
        ["request", RequestDecoder, "GET /ab HTTP/1.1", "parseRequestLine"],
        ["response", ResponseDecoder, "HTTP/1.1 200 Fine", "parseStatusLine"],
      ]
    ) {
      for (const strict of [false, true]) {
        const parser = new BasicLineParser({ strict });
        const decoded = (wire) => {
          const decoder = new Decoder({ strict });
          decoder.feed(bytes(`${wire}\r\n\r\n`));
          return decoder.next().message;
        };
        const variants = (line) =>
          [...line].flatMap((_, at) =>
            Array.from({ length: 256 }, (_, code) => line.slice(0, at) + String.fromCharCode(code) + line.slice(at + 1))
          ).filter((it) => !/\n|\r$/.test(it));
        for (const line of variants(start)) {
          assertEquals(
            attempt(() => decoded(line)),
            attempt(() => parser[parseStart](line)),
          );
        }
        for (const line of variants("Ab: cdefg")) {
          assertEquals(
            attempt(() => decoded(`${start}\r\n${line}`).headers[0]),
            attempt(() => parser.parseHeader(line, kind)),
          );
        }
      }
    }
  });

  it("no text in a name, value, target, reason or trailer adds a line", () => {
    const outcomes = new Set();
    holds(
      [fc.boolean(), ...Array(6).fill(hostile)],
      (isRequest, first, second, name, content, trailerName, trailer) => {
        const message = isRequest ? request(first, second) : Object.assign(response(), { reasonPhrase: first });
        let wire;
        try {
          wire = encode(message.addHeader(name, content), [], [[trailerName, trailer]]);
        } catch (error) {
          outcomes.add("refused");
          return assertInstanceOf(error, ProtocolError);
        }
        outcomes.add("written");
        assertEquals(wire.match(/\r\n|[\r\n\0]/g), Array(7).fill("\r\n"));
      },
      2000,
    );
    assertEquals(outcomes.size, 2);
  });
});
