import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { truncateSync, writeFileSync } from "node:fs";
import { output, tempFolder } from "../support/machine.ts";

describe("files", () => {
  it("of over 2 GiB are read in constant memory", async () => {
    using folder = tempFolder();
    writeFileSync(folder.file("sparse"), "");
    truncateSync(folder.file("sparse"), 2 ** 31 + 2 ** 20);
    const script = `
      import { StreamReader } from "${import.meta.resolve("../../lib/buffer/mod.ts")}";
      const stream = new StreamReader(await Deno.open(Deno.args[0]));
      let [count, peak] = [0, 0];
      const note = () => count++ % 256 || (peak = Math.max(peak, Deno.memoryUsage().rss));
      await stream.skip(2 ** 30);
      for await (const _ of stream.stream(2 ** 29)) note();
      for await (const _ of stream.readAll((input) => input.getReader(16384))) note();
      console.log(JSON.stringify([stream.position, peak]));`;
    const [position, peak] = JSON.parse(
      await output("deno", ["run", "-R", "-", folder.file("sparse")], { input: script }),
    );
    assertEquals(position, 2 ** 31 + 2 ** 20);
    assert(peak < 2 ** 28, `${peak} bytes`);
  });
});
