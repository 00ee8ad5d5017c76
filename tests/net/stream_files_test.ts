import { assert, assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { truncateSync, writeFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { BufferUnderflowError, IllegalStateError, StreamReader } from "@wirekit/core/buffer";
import { needs, run, tempFolder } from "../support/machine.ts";
import { callLists, checkCalls, holdsAsync } from "../support/streams.ts";
import { bytes, text, textOf } from "../support/wire.ts";

const OPENERS = [open, ...globalThis.Deno ? [Deno.open] : []];
const chars = (count) => (input) => input.getText(count);
const numbered = Array.from({ length: 40_000 }, (_, i) => `${i}aab\r\n`).join("");

async function openAt(opener, path, offset) {
  const file = await opener(path);
  if (offset > 0) await file.read(new Uint8Array(offset), 0, offset, null);
  return file;
}

describe("a StreamReader on a file", () => {
  it("keeps its place through any mix of calls, from any offset, and hands the file on there", async () => {
    using folder = tempFolder();
    const contents = [numbered, "ab\n".repeat(100_000), "ab\nab\nab\n"];
    contents.forEach((content, i) => writeFileSync(folder.file(`${i}`), content));
    await holdsAsync([fc.nat(2), fc.constantFrom(0, 3), callLists], async (i, offset, calls) => {
      for (const opener of OPENERS) {
        const file = await openAt(opener, folder.file(`${i}`), offset);
        const stream = new StreamReader(file);
        const whole = contents[i].slice(offset);
        const rest = await checkCalls(stream, whole, calls, { canSeek: true, reach: whole.length / 2 });
        const unread = text(await stream.release());
        await using next = new StreamReader(file);
        assert(unread + await textOf(next.stream()) === rest);
      }
    }, 30);
  });

  it("seeks and skips beyond 4 GiB, and reads little of what lies between", async () => {
    using folder = tempFolder();
    const [path, far] = [folder.file("sparse"), 2 ** 32 + 12345];
    writeFileSync(path, "head");
    truncateSync(path, far);
    writeFileSync(path, "tail", { flag: "a" });
    for (const opener of OPENERS) {
      const file = await opener(path);
      const read = file.read.bind(file);
      let reads = 0;
      file.read = (...args) => (reads++, read(...args));
      await using stream = new StreamReader(file);
      await stream.skip(far);
      assertEquals([await stream.read(chars(4)), await stream.atEnd(), await stream.size()], ["tail", true, far + 4]);
      await stream.seek(0);
      assertEquals(await stream.read(chars(4)), "head");
      await stream.seek(far + 2);
      assertEquals(await stream.read(chars(2)), "il");
      await stream.seek(1);
      await assertRejects(() => stream.skip(2 * far), BufferUnderflowError, `ended at position ${far + 4}`);
      assert(reads < 20, `${reads}`);
    }
  });

  it("sees what was added to it", async () => {
    using folder = tempFolder();
    for (const opener of OPENERS) {
      writeFileSync(folder.file("log"), "ab");
      await using stream = new StreamReader(await opener(folder.file("log")));
      assertEquals([await stream.size(), await textOf(stream.stream())], [2, "ab"]);
      writeFileSync(folder.file("log"), "cd", { flag: "a" });
      await stream.seek(3);
      assertEquals([await stream.read(chars(1)), await stream.size()], ["d", 4]);
    }
  });

  it("that is a pipe skips by reading, and says that it cannot seek", needs("mkfifo", "cp"), async () => {
    using folder = tempFolder();
    writeFileSync(folder.file("content"), bytes(numbered));
    await run("mkfifo", [folder.file("pipe")]);
    for (const opener of OPENERS) {
      const copied = run("cp", [folder.file("content"), folder.file("pipe")]);
      await using stream = new StreamReader(await opener(folder.file("pipe")));
      await stream.skip(200_000);
      for (const call of [() => stream.seek(0), () => stream.size()]) {
        await assertRejects(call, IllegalStateError, "cannot seek");
      }
      assert(await textOf(stream.stream()) === numbered.slice(200_000));
      await copied;
    }
  });
});
