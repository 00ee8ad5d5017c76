import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { readFileSync } from "node:fs";
import process from "node:process";
import { bundle, needs, NODE_SCOPE, output, tempFolder } from "../support/machine.ts";

/** The manual's recipe up to its `listen`, so that what is tested is what users copy. */
const RECIPE = readFileSync("docs/server.md", "utf8").split(/```(?:ts)?\n/).find((it) => it.includes("new Busboy"))
  .split("await using server")[0].replace(/.*@std\/assert.*\n/, "");

const PROGRAM = `${RECIPE}
  import { readdir, stat } from "node:fs/promises";
  import process from "node:process";
  import { BasicHttpRequest as Upload, EntityUtils } from "@wirekit/core";
  import { HttpClient } from "@wirekit/core/net";

  const server = await HttpServer.listen({ handler: saveFiles, maxLength: 2 ** 31, onError() {} });
  const client = new HttpClient();
  const mebibyte = new Uint8Array(2 ** 20).map((_, at) => at * 7);
  let peak = 0;
  async function* form(mebibytes, end) {
    yield '--boundary\\r\\nContent-Disposition: form-data; name="a"; filename="a.bin"\\r\\n\\r\\n';
    for (let sent = 0; sent < mebibytes; sent++) {
      peak = Math.max(peak, process.memoryUsage().rss);
      yield mebibyte;
    }
    yield end;
  }
  const send = (body, type = "multipart/form-data; boundary=boundary") =>
    client.execute(server.origin, Upload.of("POST", "/", body, { "Content-Type": type }));

  const file = '--boundary\\r\\nContent-Disposition: form-data; name="a"; filename="a"\\r\\n\\r\\na\\r\\n';
  const refused = [
    await send(form(1, "")),
    await send(file.repeat(11) + "--boundary--\\r\\n"),
    await send("a=1", "application/x-www-form-urlencoded"),
  ].map((reply) => reply.statusCode);
  const left = await readdir(folder);
  const before = process.memoryUsage().rss;
  const [path] = await EntityUtils.toJson((await send(form(1024, "\\r\\n--boundary--\\r\\n"))).entity);
  console.log(JSON.stringify({ refused, left, size: (await stat(path)).size, growth: peak - before }));
  await client.close();
  await server.close();`;

describe("the manual's handler of multipart uploads", () => {
  for (const [runtime, args] of Object.entries({ deno: ["run", "-A", "--no-config"], bun: [], node: [] })) {
    it(`saves 1 GiB in constant memory in ${runtime}, and keeps nothing of a bad form`, needs(runtime), async () => {
      using folder = tempFolder();
      const source = await bundle(PROGRAM, ["--platform=node", "--target=node20", `--banner:js=${NODE_SCOPE}`]);
      await Deno.writeTextFile(folder.file("main.mjs"), source);
      const options = { env: { ...process.env, TMPDIR: folder.path }, timeout: 120_000 };
      const { growth, ...outcome } = JSON.parse(await output(runtime, [...args, folder.file("main.mjs")], options));
      assertEquals(outcome, { refused: [400, 400, 415], left: [], size: 2 ** 30 });
      assert(growth < 200 * 2 ** 20, `Memory grew by ${growth} bytes`);
    });
  }
});
