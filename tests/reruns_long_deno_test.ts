// Runs the portable tests under the test runners of Bun and Node, for a machine without the versions of `test:runtimes`.
import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { readdirSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { bundle, needs, NODE_SCOPE, run, tempFolder } from "./support/machine.ts";

describe("in other runtimes", () => {
  const portable = readdirSync("tests", { recursive: true }).filter((path) => /(?<!_deno)_test\.ts$/.test(path))
    // These take long, and `test:runtimes` runs them everywhere.
    .filter((path) => !/(?:tls_refusals|endings|_long)_test/.test(path));

  for (
    const [runtime, args, passed] of [["bun", ["test", "--timeout=60000"], /(\d+) pass/], ["node", [
      "--test-reporter=tap",
    ], /# pass (\d+)/]]
  ) {
    it(`every test that is not for Deno alone passes in ${runtime}`, needs(runtime), async () => {
      using folder = tempFolder();
      writeFileSync(
        folder.file("all.test.mjs"),
        NODE_SCOPE + await bundle(portable.map((path) => `import ${JSON.stringify(resolve("tests", path))};`).join("")),
      );
      const { code, stdout, stderr } = await run(runtime, [...args, folder.file("all.test.mjs")], { timeout: 900_000 });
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
