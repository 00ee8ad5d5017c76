import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { needs, output } from "../support/machine.ts";

describe("a short run", () => {
  for (const runtime of ["deno", "bun", "node"]) {
    it(`of the soak leaves nothing wrong or open in ${runtime}, with TLS or without`, needs(runtime), async () => {
      // A short soak mostly waits for its stalls, so the two run side by side.
      const printed = await Promise.all(
        [["5000"], ["2000", "--tls"]].map((args) => output("deno", ["task", "-q", "soak", ...args, `--${runtime}`])),
      );
      assertEquals(printed.map((json) => JSON.parse(json).problems), [[], []]);
    });
  }
});
