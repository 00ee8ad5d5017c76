import { chunkStream } from "../entity/chunks.ts";
import type { ContentType } from "../entity/content_type.ts";
import { type EntityOptions, entityOptions } from "../entity/entity.ts";
import { FileEntity } from "../entity/file_entity.ts";
import { ConnectionClosedError } from "../errors.ts";
import { viewOf } from "../internal/bytes.ts";
import { checkSpan } from "../internal/checks.ts";
import { unlessIndex } from "../internal/options.ts";

/**
 * Options for {@linkcode openFileEntity}.
 *
 * @category Bodies
 */
export interface OpenFileOptions extends EntityOptions {
  /** Where in the file the entity starts. Default 0. */
  offset?: number;
  /** How many bytes it has. Default: all that follow `offset`. */
  length?: number;
}

const PIECE_SIZE = 65536;

/**
 * Makes a repeatable entity of the file at `path`, as it is now. The file is open only while it is being read.
 *
 * `offset` and `length` choose a part of the file.
 *
 * Once the file has been changed or replaced, reading fails with `ConnectionClosedError`, so that no mix of two
 * versions passes as whole. To serve a file that changes, call this for each request.
 *
 * @throws {TypeError} If the path is not a regular file.
 * @throws {RangeError} If the part reaches beyond the file.
 *
 * @category Bodies
 * @example
 * ```ts
 * import { mkdtemp, rm, writeFile } from "node:fs/promises";
 * import { tmpdir } from "node:os";
 * import { EntityUtils } from "@wirekit/core";
 * import { openFileEntity } from "@wirekit/core/net";
 * import { assertEquals } from "@std/assert";
 *
 * const folder = await mkdtemp(`${tmpdir()}/menu-`);
 * await writeFile(`${folder}/menu.txt`, "Green tea");
 *
 * const part = await openFileEntity(`${folder}/menu.txt`, { contentType: "text/plain", offset: 6, length: 3 });
 * assertEquals(await EntityUtils.toString(part), "tea");
 * await rm(folder, { recursive: true });
 * ```
 */
export async function openFileEntity(
  path: string | URL,
  options?: OpenFileOptions | ContentType | string,
): Promise<FileEntity> {
  const described = entityOptions(unlessIndex(options, arguments[2]), "openFileEntity(path, { contentType })");
  const fs = await import("node:fs/promises");
  const stats = await fs.stat(path);
  if (!stats.isFile()) throw new TypeError(`Cannot send ${path}: it is not a regular file`);
  const { offset = 0, length = stats.size - offset } = described;
  checkSpan(offset, length, stats.size);

  function checkUnchanged({ ino, size, mtimeMs }: typeof stats): void {
    if (size < stats.size) throw shortBy(stats.size - size);
    if (ino === stats.ino && size === stats.size && mtimeMs === stats.mtimeMs) return;
    throw new ConnectionClosedError(`The file ${path} has changed since its entity was made`);
  }

  function shortBy(count: number): ConnectionClosedError {
    return new ConnectionClosedError(`The file ${path} has changed: it is ${count} bytes short of its size`);
  }

  async function* pieces(): AsyncGenerator<Uint8Array> {
    const file = await fs.open(path);
    try {
      if (length > PIECE_SIZE) checkUnchanged(await file.stat());
      for (let left = length; left > 0;) {
        const piece = new Uint8Array(Math.min(left, PIECE_SIZE));
        const { bytesRead } = await file.read(piece, 0, piece.length, offset + length - left);
        left -= bytesRead;
        // The last piece makes the body look whole, so it waits for proof that nothing was written meanwhile.
        if (left === 0 || bytesRead === 0) checkUnchanged(await file.stat());
        if (bytesRead === 0) throw shortBy(left);
        yield viewOf(piece, 0, bytesRead);
      }
    } finally {
      await file.close();
    }
  }

  return new FileEntity({ size: length, type: "", stream: () => chunkStream(pieces()) }, described);
}
