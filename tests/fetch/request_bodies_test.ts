import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  BasicHttpRequest,
  ByteArrayEntity,
  EntityUtils,
  fromFetchHandler,
  fromFetchRequest,
  HttpContext,
  toFetchRequest,
} from "@wirekit/core";
import { bytes, streamOf, text, textOf } from "../support/wire.ts";

const put = (body) => BasicHttpRequest.of("PUT", "/", body, { Host: "a" });

describe("toFetchRequest", () => {
  it("carries a body in memory, and adds no type to it", async () => {
    const requests = [put("é"), put(bytes("\xff\0"))].map((it) => toFetchRequest(it));
    assertEquals(requests.map(({ headers }) => headers.get("content-type")), ["text/plain; charset=UTF-8", null]);
    assertEquals(await Promise.all(requests.map(async (it) => text(await it.arrayBuffer()))), ["\xc3\xa9", "\xff\0"]);
  });

  it("carries a stream, or where a Request cannot hold one, leaves it unread and says what to do", async () => {
    const own = new Request("http://a/", { method: "PUT", body: streamOf("a"), duplex: "half" });
    const request = put(streamOf("a", "b"));
    if (await own.text() !== "a") {
      assertThrows(() => toFetchRequest(request), TypeError, "ByteArrayEntity");
      request.setEntity(new ByteArrayEntity(await EntityUtils.toByteArray(request.entity)));
    }
    assertEquals(await toFetchRequest(request).text(), "ab");
  });
});

describe("a Fetch handler", () => {
  it("is given a streamed body, also where a Request cannot hold one", async () => {
    let received;
    const handler = fromFetchHandler(async (request) => (received = await request.text(), new Response()));
    assertEquals([(await handler(put(streamOf("a", "b")), new HttpContext())).statusCode, received], [200, "ab"]);
  });
});

describe("fromFetchRequest", () => {
  it("carries every kind of body", async () => {
    for (const body of ["a=b", bytes("a=b"), new Blob(["a=", "b"]), new URLSearchParams("a=b")]) {
      assertEquals(await textOf(fromFetchRequest(new Request("http://a/", { method: "PUT", body })).entity), "a=b");
    }
    const body = new FormData();
    body.append("a", new File(["b"], "c"));
    const { entity } = fromFetchRequest(new Request("http://a/", { method: "POST", body }));
    assertEquals(await (await EntityUtils.toFormData(entity)).get("a").text(), "b");
  });

  it("makes up no body", () => {
    for (const method of ["GET", "POST"]) {
      assertEquals(fromFetchRequest(new Request("http://a/", { method })).entity, null);
    }
  });
});
