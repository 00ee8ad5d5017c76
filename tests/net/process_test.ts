import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import process from "node:process";
import { HttpServer } from "@wirekit/core/net";
import { bundle, output, tempFolder } from "../support/machine.ts";
import { response } from "../support/peers.ts";

/** Runs a script in the very runtime under test. Deno and Bun get the source, as their users do, and no bundle. */
async function runHere(script) {
  const source = `
    import { EntityUtils, fromFetchHandler } from ${JSON.stringify(resolve("mod.ts"))};
    import { HttpClient, HttpServer } from ${JSON.stringify(resolve("lib/net/mod.ts"))};
    ${script}`;
  const { deno, bun } = process.versions;
  using folder = tempFolder();
  writeFileSync(folder.file("main.mjs"), deno || bun ? source : await bundle(source));
  const args = deno ? ["run", "--no-config", "--no-prompt", "--allow-net=127.0.0.1"] : [];
  return await output(process.execPath, [...args, folder.file("main.mjs")], { cwd: folder.path, timeout: 20_000 });
}

describe("a program in this version of the runtime", () => {
  it("needs only the network, waits for its responses, and ends though a connection is idle", async () => {
    await using other = await HttpServer.listen({
      handler: () => new Promise((resolve) => setTimeout(resolve, 30, response(200, "there"))),
    });
    const script = `
      const server = await HttpServer.listen({ handler: fromFetchHandler(() => new Response("here")) });
      const client = new HttpClient();
      console.log(await (await client.fetch(server.origin)).text());
      await server.close();
      for (let i = 0; i < 2; i++) console.log(await EntityUtils.toString((await client.execute("${other.origin}")).entity));`;
    assertEquals(await runHere(script), "here\nthere\nthere\n");
  });
});
