import { assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { needs, output, tempFolder } from "../support/machine.ts";
import { blocksOf, pasteExamples } from "../support/tls_manual.ts";

it("the examples of docs/tls.md run with the files that its commands make", needs("sh", "openssl"), async () => {
  using folder = tempFolder();
  await output("sh", ["-ec", blocksOf("sh").join("")], { cwd: folder.path });
  assertEquals(await output("deno", ["run", "-A", ...pasteExamples(folder)], { cwd: folder.path }), "ran\n".repeat(6));
});
