import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { BasicHttpRequest, BasicHttpResponse, BasicLineParser, JsonEntity } from "@wirekit/core";
import { bytes, pairs, streamOf, textOf } from "../support/wire.ts";

describe("of", () => {
  it("makes HTTP/1.1 messages, with headers in their own order and case", () => {
    const response = BasicHttpResponse.of(404, null, { "X-KEPT": "as is", b: "2" });
    assertEquals([`${response}`, pairs(response.headers), response.entity], [
      "HTTP/1.1 404 Not Found",
      [["X-KEPT", "as is"], ["b", "2"]],
      null,
    ]);
    const entity = new JsonEntity(1);
    const request = BasicHttpRequest.of("POST", "/a", entity, [["A", "1"], ["A", "2"]]);
    assertEquals([`${request}`, request.headers.join()], ["POST /a HTTP/1.1", "A: 1,A: 2"]);
    assertStrictEquals(request.entity, entity);
  });

  it("takes a body of each kind", async () => {
    async function* generate() {
      yield bytes("ab");
    }
    const cases = [
      ["é", "\xc3\xa9", 2, "text/plain; charset=UTF-8"],
      ["", "", 0, "text/plain; charset=UTF-8"],
      [bytes("ab"), "ab", 2],
      [bytes("ab").buffer, "ab", 2],
      [new DataView(bytes("xaby").buffer, 1, 2), "ab", 2],
      [new Blob(["ab"], { type: "a/b" }), "ab", 2, "a/b"],
      [new URLSearchParams({ a: "é +" }), "a=%C3%A9+%2B", 12, "application/x-www-form-urlencoded"],
      [streamOf("a", "b"), "ab", -1],
      [generate(), "ab", -1],
    ];
    for (const [body, wire, length, type] of cases) {
      const { entity } = BasicHttpResponse.of(200, body);
      assertEquals([await textOf(entity), entity.contentLength, entity.contentType?.value], [wire, length, type]);
    }
  });

  it("encodes text in the charset that its header names", async () => {
    const { entity } = BasicHttpResponse.of(200, "é", { "content-type": "text/html; charset=latin1" });
    assertEquals(await textOf(entity), "\xe9");
  });

  it("names the right call for a mistake", () => {
    const cases = [
      [() => BasicHttpResponse.of(200, { a: 1 }), "new JsonEntity(value)"],
      [() => BasicHttpResponse.of(200, [1]), "new JsonEntity(value)"],
      [() => BasicHttpResponse.of(200, 0), "new JsonEntity(value)"],
      [() => BasicHttpResponse.of("hi"), "BasicHttpResponse.of(200, body)"],
      [() => BasicHttpResponse.of(200, "hi", "text/html"), "a record or pairs"],
      [() => BasicHttpResponse.of(200, "hi", ["A", "1"]), "[name, value]"],
      [() => BasicHttpResponse.of(200, "hi", { headers: { A: "1" } }), "a record of strings"],
      [() => BasicHttpResponse.of(200, "hi", { "Set-Cookie": ["a=1"] }), "pairs such as"],
      [() => BasicHttpResponse.of(200, Promise.resolve("hi")), "await it"],
      [() => BasicHttpRequest.of("/"), 'BasicHttpRequest.of("GET", "/")'],
      [() => new BasicHttpResponse(200), "BasicHttpResponse.of("],
      [() => new BasicHttpRequest("PUT", "/", "body"), "BasicHttpRequest.of("],
      [() => new BasicLineParser(true), "{ strict, protocol }"],
    ];
    for (const [mistake, advice] of cases) assertThrows(mistake, TypeError, advice);
  });
});
