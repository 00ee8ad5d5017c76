import { assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Readable } from "node:stream";
import { BasicHttpRequest } from "@wirekit/core";
import { HttpClient } from "@wirekit/core/net";
import { rawServer } from "../support/peers.ts";

describe("a Node stream that fails while the client connects", () => {
  it("fails its request, and not the process", async () => {
    await using server = await rawServer(() => {});
    await using client = new HttpClient({ maxPerRoute: Infinity });
    const failing = () => new Readable({ read() {} }).destroy(new SyntaxError("No such file"));
    const { cause } = await assertRejects(
      () => client.fetch(server.origin, { method: "PUT", body: failing() }),
      TypeError,
    );
    assertEquals(cause.message, "No such file");
    await assertRejects(() => client.execute(server.origin, BasicHttpRequest.of("PUT", "/", failing())), SyntaxError);
  });
});
