import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { needs, output } from "../support/machine.ts";

describe("a short run", () => {
  it("of the fuzzer finds nothing", async () => {
    const { findings, comparedWithLlhttp } = JSON.parse(await output("deno", ["task", "-q", "fuzz", "30000"]));
    assertEquals(findings, 0);
    assert(comparedWithLlhttp > 1000);
  });

  for (const runtime of ["deno", "bun", "node"]) {
    it(`of the soak leaves nothing wrong or open in ${runtime}, with TLS or without`, needs(runtime), async () => {
      for (const args of [["5000"], ["2000", "--tls"]]) {
        assertEquals(JSON.parse(await output("deno", ["task", "-q", "soak", ...args, `--${runtime}`])).problems, []);
      }
    });
  }
});
