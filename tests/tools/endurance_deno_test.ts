import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { output } from "../support/machine.ts";

describe("a short run", () => {
  it("of the fuzzer finds nothing", async () => {
    const { findings, comparedWithLlhttp } = JSON.parse(await output("deno", ["task", "-q", "fuzz", "30000"]));
    assertEquals(findings, 0);
    assert(comparedWithLlhttp > 1000);
  });

  it("of the soak leaves nothing wrong or open", async () => {
    assertEquals(JSON.parse(await output("deno", ["task", "-q", "soak", "5000"])).problems, []);
  });
});
