import { assert, assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { readdirSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { bundle, output, run, tempFolder } from "./support/machine.ts";

const RUNTIMES = { deno: ["run", "-A"], bun: [], node: [] };

describe("in other runtimes", () => {
  const portable = readdirSync("tests", { recursive: true }).filter((path) => /(?<!_deno)_test\.ts$/.test(path));

  for (
    const [runtime, args, passed] of [["bun", ["test", "--timeout=60000"], /(\d+) pass/], ["node", [
      "--test-reporter=tap",
    ], /# pass (\d+)/]]
  ) {
    it(`every test that is not for Deno alone passes in ${runtime}`, async () => {
      using folder = tempFolder();
      writeFileSync(
        folder.file("all.test.mjs"),
        await bundle(portable.map((path) => `import ${JSON.stringify(resolve("tests", path))};`).join("")),
      );
      const { code, stdout, stderr } = await run(runtime, [...args, folder.file("all.test.mjs")]);
      const report = stdout + stderr;
      assertEquals(
        code,
        0,
        report.split(/\n(?=\s*(?:not ok|ok|\(pass\)))/).filter((part) => /not ok|\(fail\)/.test(part)).join("\n") ||
          report,
      );
      assert(Number(report.match(passed)[1]) > 200);
    });
  }
});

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
    it(`of ${runtime} ends after close, and is not kept alive by an idle client`, async () => {
      const other = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, () => new Response("there"));
      const script = `
        const [server, client, unclosed] = [await HttpServer.listen({ handler }), new HttpClient(), new HttpClient()];
        console.log(await EntityUtils.toString((await client.execute(server.origin)).entity));
        for (let i = 0; i < 2; i++) console.log(await EntityUtils.toString((await unclosed.execute("http://127.0.0.1:${other.addr.port}")).entity));
        await client.close();
        await server.close();`;
      assertEquals(await runScript(runtime, script).finally(() => other.shutdown()), "hi\nthere\nthere\n");
    });

    it(`of ${runtime} shares a port, or says why it cannot`, async () => {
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
