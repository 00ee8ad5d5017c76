import { assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { run, tempFolder } from "../support/machine.ts";
import { pasteExamples } from "../support/tls_manual.ts";

it("the examples of docs/tls.md type-check", async () => {
  using folder = tempFolder();
  const { code, stderr } = await run("deno", ["check", "--config", "deno.json", ...pasteExamples(folder)]);
  assertEquals(code, 0, stderr);
});
