import { assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { renameSync, utimesSync, writeFileSync } from "node:fs";
import { ConnectionClosedError, EntityUtils } from "@wirekit/core";
import { openFileEntity } from "@wirekit/core/net";
import { tempFolder } from "../support/machine.ts";
import { text, textOf } from "../support/wire.ts";

/** Writes a file with an old time, so that a later write shows however coarse the clock is. */
function writeOld(path, content) {
  writeFileSync(path, content);
  utimesSync(path, 1e9, 1e9);
  return path;
}

describe("openFileEntity", () => {
  it("fails once its file has been rewritten or replaced, at any size", async () => {
    using folder = tempFolder();
    for (const size of [10, 200_000]) {
      for (const growth of [0, 5]) {
        const next = "b".repeat(size + growth);
        const replace = (path) => renameSync(writeOld(folder.file("next"), next), path);
        for (const change of [replace, (path) => writeFileSync(path, next)]) {
          const path = writeOld(folder.file("file"), "a".repeat(size));
          const entity = await openFileEntity(path);
          change(path);
          await assertRejects(() => EntityUtils.toString(entity), ConnectionClosedError, "has changed");
        }
      }
    }
  });

  it("finishes a version that is replaced while it is read, but not one that is overwritten", async () => {
    using folder = tempFolder();
    const [old, next] = ["a".repeat(200_000), "b".repeat(200_000)];
    async function readWhile(change) {
      const path = writeOld(folder.file("file"), old);
      const chunks = (await openFileEntity(path))[Symbol.asyncIterator]();
      const { value } = await chunks.next();
      change(path);
      return text(value) + await textOf({ [Symbol.asyncIterator]: () => chunks });
    }
    assertEquals(await readWhile((path) => renameSync(writeOld(folder.file("next"), next), path)), old);
    await assertRejects(() => readWhile((path) => writeFileSync(path, next)), ConnectionClosedError, "has changed");
  });

  it("takes a content type in place of its options, and refuses other values", async () => {
    using folder = tempFolder();
    const path = writeOld(folder.file("file"), "");
    assertEquals((await openFileEntity(path, "a/b")).contentType.value, "a/b");
    await assertRejects(() => openFileEntity(path, "r"), TypeError, "openFileEntity(path, { contentType })");
  });
});
