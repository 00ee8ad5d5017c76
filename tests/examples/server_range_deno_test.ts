import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { readFileSync, writeFileSync } from "node:fs";
import { needs, output, tempFolder } from "../support/machine.ts";
import { text } from "../support/wire.ts";

describe("the example server", () => {
  it("resumes a download of curl, and answers each form of a single range", needs("curl"), async () => {
    using folder = tempFolder();
    const content = Array.from({ length: 40_000 }, (_, index) => index).join();
    const size = content.length;
    writeFileSync(folder.file("whole"), content);
    writeFileSync(folder.file("part"), content.slice(0, 70_001));
    const args = ["run", "-NR", "examples/server.ts", "0", folder.file("whole")];
    const server = new Deno.Command(Deno.execPath(), { args, stdout: "piped" }).spawn();
    const reader = server.stdout.getReader();
    try {
      const url = new URL("/file", text((await reader.read()).value).match(/http\S+/)[0]).href;
      const resume = ["-s", "--noproxy", "*", "-C", "-", "-o", folder.file("part"), "-w", "%{http_code}", url];
      assertEquals([await output("curl", resume), readFileSync(folder.file("part"), "utf8")], ["206", content]);
      const whole = [200, null, content];
      const cases = {
        "2-4": [206, `bytes 2-4/${size}`, "1,2"],
        "-5": [206, `bytes ${size - 5}-${size - 1}/${size}`, "39999"],
        "0-9999999": [206, `bytes 0-${size - 1}/${size}`, content],
        [`${size}-`]: [416, `bytes */${size}`, ""],
        "-0": [416, `bytes */${size}`, ""],
        "4-2": whole,
        "0-1,4-5": whole,
        "-": whole,
      };
      for (const [range, expected] of Object.entries(cases)) {
        const response = await fetch(url, { headers: { Range: `bytes=${range}` } });
        assertEquals([response.status, response.headers.get("content-range"), await response.text()], expected, range);
      }
    } finally {
      server.kill("SIGINT");
      await reader.cancel();
      await server.status;
    }
  });
});
