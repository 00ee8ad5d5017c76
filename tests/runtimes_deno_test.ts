import { assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { CERTIFICATES } from "./support/certificates.ts";
import { bundle, needs, output, tempFolder } from "./support/machine.ts";
import { started } from "./support/peers.ts";

const RUNTIMES = { deno: ["run", "-A"], bun: [], node: [] };

describe("a process", () => {
  const serve = `
    import { EntityUtils, fromFetchHandler } from "@wirekit/core";
    import { HttpClient, HttpServer } from "@wirekit/core/net";
    const handler = fromFetchHandler(() => new Response("hi"));`;

  async function runScript(runtime, script, flags = []) {
    using folder = tempFolder();
    writeFileSync(folder.file("main.mjs"), await bundle(serve + script));
    return await output(runtime, [...RUNTIMES[runtime], ...flags, folder.file("main.mjs")], { timeout: 20_000 });
  }

  for (const runtime of Object.keys(RUNTIMES)) {
    it(`of ${runtime} ends after close, and is not kept alive by an idle client`, needs(runtime), async () => {
      const other = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, () => new Response("there"));
      const script = `
        const [server, client, unclosed] = [await HttpServer.listen({ handler }), new HttpClient(), new HttpClient()];
        console.log(await EntityUtils.toString((await client.execute(server.origin)).entity));
        for (let i = 0; i < 2; i++) console.log(await EntityUtils.toString((await unclosed.execute("http://127.0.0.1:${other.addr.port}")).entity));
        await client.close();
        await server.close();`;
      assertEquals(await runScript(runtime, script).finally(() => other.shutdown()), "hi\nthere\nthere\n");
    });

    it(
      `of ${runtime} ends after a shutdown, with TLS peers that neither shake hands nor read`,
      needs(runtime),
      async () => {
        const script = `
        import net from "node:net";
        const { ca, ...tls } = ${JSON.stringify(CERTIFICATES)};
        const body = () => new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(65536)) });
        const server = await HttpServer.listen({ tls, handler: fromFetchHandler(() => new Response(body())) });
        net.connect(server.port, "127.0.0.1").on("error", () => {}).unref();
        const { statusCode } = await new HttpClient({ tls: { ca } }).execute(server.origin);
        await new Promise((resolve) => setTimeout(resolve, 300));
        await server.shutdown({ gracePeriod: 0 });
        console.log(String(statusCode));`;
        assertEquals(await runScript(runtime, script), "200\n");
      },
    );

    it(`of ${runtime} gets the 413 of a server that resets in mid-upload`, needs(runtime), async () => {
      await using server = await started(
        createServer((socket) =>
          socket.on("error", () => {}).once(
            "data",
            () => socket.write("HTTP/1.1 413 X\r\nContent-Length: 0\r\n\r\n", () => socket.resetAndDestroy()),
          )
        ),
      );
      const script = `
        import { BasicHttpRequest, InputStreamEntity } from "@wirekit/core";
        const statuses = new Set();
        for (let i = 0; i < 40; i++) {
          const request = new BasicHttpRequest("PUT", "/");
          request.entity = new InputStreamEntity(Array(4000).fill(new Uint8Array(8192)));
          statuses.add(await new HttpClient().execute("${server.origin}", request).then((reply) => reply.statusCode, String));
        }
        console.log([...statuses].join());`;
      assertEquals(await runScript(runtime, script), "413\n");
    });

    it(`of ${runtime} shares a port, or says why it cannot`, needs(runtime), async () => {
      const script = `
        try {
          await using first = await HttpServer.listen({ handler, reusePort: true });
          await using second = await HttpServer.listen({ handler, reusePort: true, port: first.port });
          console.log("shared");
        } catch (error) { console.log(error.message); }`;
      assertMatch(
        await runScript(runtime, script),
        { deno: /--unstable-net/, bun: /^shared/, node: /^shared|needs Node 22.12/ }[runtime],
      );
      if (runtime === "deno") assertEquals(await runScript(runtime, script, ["--unstable-net"]), "shared\n");
    });
  }
});
