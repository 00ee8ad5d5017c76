import { EMPTY } from "../../../internal/bytes.ts";
import { type Readable, ReadSupply } from "./read_supply.ts";
import type { Supply } from "./supply.ts";

/** The members of a `Deno.FsFile` that reading needs. */
export interface SeekingFile extends Readable {
  read(into: Uint8Array): Promise<number | null>;
  seek(offset: number, whence: number): Promise<number>;
  stat(): Promise<{ isFile: boolean; size: number }>;
}

const FROM_CURRENT = 1;

/** Tells whether `source` has the shape of a `Deno.FsFile`. */
export function isSeekingFile(source: Readable): source is SeekingFile {
  return ["seek", "stat"].every((name) => typeof Reflect.get(source, name) === "function");
}

/** Supplies the bytes of a file that can tell and move its own offset. */
export function fromSeekingFile(file: SeekingFile): Supply {
  // The positions of the file's own offset, and of the next piece.
  let offset = 0;
  let at = 0;
  let isFile = true;

  async function catchUp(): Promise<void> {
    await file.seek(at - offset, FROM_CURRENT);
    offset = at;
  }

  const reads = new ReadSupply({
    async read(into) {
      if (offset !== at) await catchUp();
      const count = await file.read(into);
      offset = at += count ?? 0;
      return count;
    },
  });

  return {
    next: () => reads.next(),
    close: () => file.close?.(),
    async handBack() {
      if (offset !== at) await catchUp();
      return EMPTY;
    },
    seeker: {
      async size() {
        const info = isFile ? await file.stat() : undefined;
        if (!(isFile = info?.isFile === true)) return undefined;
        const base = await file.seek(0, FROM_CURRENT) - offset;
        return Math.max(info!.size - base, 0);
      },
      moveTo(position) {
        at = position;
        reads.startSmall();
      },
    },
  };
}
