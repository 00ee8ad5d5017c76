import { assert, assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { output } from "../support/machine.ts";

it("a short run of the fuzzer finds nothing", async () => {
  const { findings, comparedWithLlhttp } = JSON.parse(await output("deno", ["task", "-q", "fuzz", "30000"]));
  assertEquals(findings, 0);
  assert(comparedWithLlhttp > 1000);
});
