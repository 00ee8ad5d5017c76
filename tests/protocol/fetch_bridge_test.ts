import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { createServer } from "node:http";
import { gzipSync } from "node:zlib";
import { EntityUtils, fromFetchRequest, fromFetchResponse, toFetchRequest, toFetchResponse } from "@wirekit/core";
import { request, response, started } from "../support/peers.ts";

describe("the Fetch bridge", () => {
  it("carries a request there and back", async () => {
    const converted = toFetchRequest(request("PUT", "/a?b", "é", { Host: "h:8", A: "1" }), { secure: true });
    assertEquals([converted.url, converted.headers.get("content-type")], [
      "https://h:8/a?b",
      "text/plain; charset=UTF-8",
    ]);
    const back = fromFetchRequest(converted);
    assertEquals([
      `${back}`,
      back.getHeaders("host").join(),
      back.getFirstHeader("A").value,
      await EntityUtils.toString(back.entity),
    ], ["PUT /a?b HTTP/1.1", "Host: h:8", "1", "é"]);
  });

  it("carries a response there and back", async () => {
    const back = fromFetchResponse(toFetchResponse(response(404, "gone", { "Content-Length": "4" })));
    assertEquals([`${back}`, back.entity.contentLength, await EntityUtils.toString(back.entity)], [
      "HTTP/1.1 404 Not Found",
      4,
      "gone",
    ]);
    assertEquals(fromFetchResponse(toFetchResponse(response(204, "dropped"))).entity, null);
  });

  it("drops the coding headers of a body that fetch has decoded", async () => {
    const body = gzipSync("plain");
    await using server = await started(
      createServer((_, out) =>
        out.writeHead(200, { "Content-Encoding": "gzip", "Content-Length": body.length }).end(body)
      ),
    );
    const fetched = fromFetchResponse(await fetch(server.origin));
    assertEquals([
      fetched.containsHeader("Content-Encoding"),
      fetched.entity.contentLength,
      await EntityUtils.toString(fetched.entity),
    ], [false, -1, "plain"]);
  });
});
