import { assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { truncateSync, writeFileSync } from "node:fs";
import { ConnectionClosedError } from "@wirekit/core";
import { openFileEntity } from "@wirekit/core/net";
import { tempFolder } from "../support/machine.ts";
import { textOf } from "../support/wire.ts";

const CONTENT = Array.from({ length: 40_000 }, (_, index) => index).join();

describe("a part of a file", () => {
  it("has exactly its bytes, each time that it is read", async () => {
    using folder = tempFolder();
    writeFileSync(folder.file("a"), CONTENT);
    const size = CONTENT.length;
    for (const [offset, length] of [[], [5], [undefined, 5], [7, 0], [size], [size - 1, 1], [1, 65536], [3, 140_000]]) {
      const entity = await openFileEntity(folder.file("a"), { offset, length, contentType: "a/b" });
      const expected = CONTENT.slice(offset).slice(0, length);
      assertEquals([entity.contentLength, entity.contentType.value], [expected.length, "a/b"]);
      assertEquals([await textOf(entity), await textOf(entity)], [expected, expected]);
    }
  });

  it("is refused if it is not within the file, and fails if the file changes", async () => {
    using folder = tempFolder();
    const path = folder.file("a");
    writeFileSync(path, "0123456789");
    for (const offset of [-1, 11, 0.5, "1", NaN]) {
      await assertRejects(() => openFileEntity(path, { offset }), RangeError, "an offset");
    }
    for (const length of [-1, 9, 0.5]) {
      await assertRejects(() => openFileEntity(path, { offset: 2, length }), RangeError, "from 0 to 8");
    }
    const parts = [await openFileEntity(path, { length: 2 }), await openFileEntity(path, { offset: 6 })];
    truncateSync(path, 5);
    for (const part of parts) await assertRejects(() => textOf(part), ConnectionClosedError, "5 bytes short");
  });
});
