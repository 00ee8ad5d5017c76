import { assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import { BasicHttpResponse, MessageEncoder, ProtocolError } from "@wirekit/core";
import { text } from "../support/wire.ts";

it("a head is written as it is now, however often a like one came before", () => {
  const headOf = (response) => text(new MessageEncoder().head(response));
  const many = Array.from({ length: 20 }, (_, index) => [`X-${index}`, "same"]);
  for (const [status, name, value] of [[200, "A", "1"], [200, "A", "2"], [200, "a", "2"], [201, "a", ""]]) {
    for (let i = 0; i < 40; i++) {
      const response = BasicHttpResponse.of(status, null, [[name, value], ...many]);
      if (i === 30) response.reasonPhrase = "Other";
      assertEquals(headOf(response), [response, ...response.headers, "", ""].join("\r\n"));
    }
  }
  for (const bad of [{ A: "a\r\nB: b" }, { "": "" }]) {
    for (let i = 0; i < 40; i++) assertThrows(() => headOf(BasicHttpResponse.of(200, null, bad)), ProtocolError);
  }
});
