import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Hono } from "hono";
import { getConnInfo } from "hono/deno";
import { fromFetchHandler } from "@wirekit/core";
import { HttpServer } from "@wirekit/core/net";

describe("a handler that was written for Deno.serve", () => {
  it("answers as it does there", async () => {
    const app = new Hono().get("/", (c) => c.json({ ...getConnInfo(c).remote, port: getConnInfo(c).remote.port! > 0 }));
    const typed = (_: Request, { remoteAddr, completed }: Deno.ServeHandlerInfo<Deno.NetAddr>) =>
      Response.json([remoteAddr.transport, remoteAddr.hostname, remoteAddr.port > 0, completed instanceof Promise]);
    for (const [own, ours] of [[app.fetch, fromFetchHandler(app.fetch)], [typed, fromFetchHandler(typed)]] as const) {
      await using model = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, own);
      await using server = await HttpServer.listen({ handler: ours });
      const expected = await (await fetch(`http://127.0.0.1:${model.addr.port}`)).json();
      assertEquals(await (await fetch(server.origin)).json(), expected);
    }
  });
});
