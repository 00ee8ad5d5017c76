import { assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { examplesIn } from "../../tools/test/examples.ts";
import { run, tempFolder } from "../support/machine.ts";

const FENCE = "```";

describe("the test task", () => {
  it("finds examples in pages, lists and comments, and keeps their lines", () => {
    const text = "a\n~ts\n  b;\n~\n~sh\nc\n~\n- d\n  ~ts ignore\n  e;\n  ~\n/**\n * ~ts\n * f;\n *\n *   g;\n * ~\n */";
    assertEquals(examplesIn("a.md", text.replaceAll("~", FENCE)), [
      { path: "a.md", line: 2, code: "\n\n  b;\n", isIgnored: false },
      { path: "a.md", line: 9, code: `${"\n".repeat(9)}e;\n`, isIgnored: true },
      { path: "a.md", line: 13, code: `${"\n".repeat(13)}f;\n\n  g;\n`, isIgnored: false },
    ]);
  });

  it("fails for a test or an example that fails, and runs a long file only if asked", async () => {
    using project = tempFolder();
    mkdirSync(project.file("tests"));
    writeFileSync(project.file("tests/a_test.ts"), 'Deno.test("quick", () => {});');
    writeFileSync(project.file("tests/b_long_test.ts"), 'Deno.test("long", () => { throw new Error("too long"); });');
    writeFileSync(project.file("page.md"), `${FENCE}ts\nthrow new Error("wrong example");\n${FENCE}\n`);
    async function task(...args) {
      const main = resolve("tools/test/main.ts");
      const { code, stdout } = await run("deno", ["run", "-A", main, "--jsr", ...args], { cwd: project.path });
      return `${stdout}exit ${code}`;
    }
    assertMatch(await task("--ignore=page.md"), /\nok \| 1 passed \| 0 failed .*\nexit 0$/);
    const all = await task("--all");
    for (const part of [/too long/, /wrong example/, /\nFAILED \| 1 passed \| 2 failed .*\nexit 1$/]) {
      assertMatch(all, part);
    }
    assertMatch(await task("tests/b_long_test.ts"), /\nFAILED \| 0 passed \| 1 failed [^]*exit 1$/);
    assertEquals(readdirSync(project.path).sort(), ["page.md", "tests"]);
  });
});
