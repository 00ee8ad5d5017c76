import { chunkStream } from "../entity/chunks.ts";
import type { EntityOptions } from "../entity/entity.ts";
import { FileEntity } from "../entity/file_entity.ts";
import { ConnectionClosedError } from "../errors.ts";
import { viewOf } from "../internal/bytes.ts";

/**
 * Makes a repeatable entity of the file at `path`, at its present size. The file is open only while it is being read.
 *
 * @example
 * ```ts
 * import { EntityUtils } from "@wirekit/core";
 * import { openFileEntity } from "@wirekit/core/net";
 * import { assertMatch } from "@std/assert";
 *
 * const entity = await openFileEntity("LICENSE", { contentType: "text/plain" });
 * assertMatch(await EntityUtils.toString(entity), /^MIT License/);
 * ```
 */
export async function openFileEntity(path: string | URL, options?: EntityOptions): Promise<FileEntity> {
  const fs = await import("node:fs/promises");
  const stats = await fs.stat(path);
  if (!stats.isFile()) throw new TypeError(`Cannot send ${path}: it is no regular file`);

  async function* pieces(): AsyncGenerator<Uint8Array> {
    const file = await fs.open(path);
    try {
      for (let left = stats.size; left > 0;) {
        const piece = new Uint8Array(Math.min(left, 65536));
        const { bytesRead } = await file.read(piece, 0, piece.length, null);
        if (bytesRead === 0) throw new ConnectionClosedError(`The file ${path} ended ${left} bytes short of its size`);
        left -= bytesRead;
        yield viewOf(piece, 0, bytesRead);
      }
    } finally {
      await file.close();
    }
  }

  return new FileEntity({ size: stats.size, type: "", stream: () => chunkStream(pieces()) }, options);
}
