import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as http from "@wirekit/core";

describe("a value in place of the codec's options", () => {
  it("is a capacity for a session buffer", () => {
    assertEquals([new http.SessionInputBuffer(16).capacity, new http.SessionOutputBuffer(16).capacity], [16, 16]);
  });

  it("is otherwise refused with the right call", () => {
    const { signal } = new AbortController();
    for (
      const [call, advice] of [
        [() => new http.RequestDecoder(true), "{ strict"],
        [() => new http.ResponseDecoder(new Uint8Array(1)), "{ strict"],
        [() => new http.DefaultHttpRequestParser(new http.BasicLineParser()), "{ lineParser }"],
        [() => http.AbstractMessageParser.parseHeaders(new http.SessionInputBuffer(), 10), "maxHeadSize"],
        [() => new http.DefaultHttpResponseWriter(new http.BasicLineFormatter()), "{ lineFormatter }"],
        [() => new http.MessageEncoder("GET"), "requestWriter"],
        [() => new http.SessionInputBuffer(new Uint8Array(1)), "feed(bytes)"],
        [() => new http.SessionInputBuffer().fill({}, signal), "{ signal }"],
        [() => new http.SessionOutputBuffer().flush({}, signal), "{ signal }"],
      ]
    ) assertThrows(call, TypeError, advice);
  });
});
