/** A capture as it was before an editor saved it. */
export interface Unsaved {
  bytes: Uint8Array;
  /** The size of the UTF-8 byte-order mark that was dropped, which offsets in the file include. */
  skipped: number;
}

/** Drops a byte-order mark, and turns a file that is marked as UTF-16 into UTF-8. */
export function withoutByteOrderMark(file: Uint8Array): Unsaved {
  if (file[0] === 0xef && file[1] === 0xbb && file[2] === 0xbf) return { bytes: file.subarray(3), skipped: 3 };
  const utf16 = file[0] === 0xff && file[1] === 0xfe
    ? "utf-16le"
    : file[0] === 0xfe && file[1] === 0xff
    ? "utf-16be"
    : null;
  return { bytes: utf16 ? new TextEncoder().encode(new TextDecoder(utf16).decode(file)) : file, skipped: 0 };
}

/** Yields the lines of `bytes`, each with its LF. */
export function* linesOf(bytes: Uint8Array): Generator<Uint8Array, undefined> {
  for (let start = 0, end; start < bytes.length; start = end) {
    end = bytes.indexOf(0x0a, start) + 1 || bytes.length;
    yield bytes.subarray(start, end);
  }
}

/** Tells whether a line ends in an LF without a CR. */
export function endsInBareLf(line: Uint8Array): boolean {
  return line.at(-1) === 0x0a && line.at(-2) !== 0x0d;
}

/**
 * Follows the lines of one chunked body, and tells for each whether its LF is framing rather than data.
 *
 * The decoders refuse a bare LF in chunk framing, as they must on a network; a file gets its CRs back instead.
 */
export function chunkFramingTracker(): (line: Uint8Array) => boolean {
  let dataLeft: number | "size" | "trailers" = "size";
  return (line) => {
    if (dataLeft === "size") {
      dataLeft = parseInt(new TextDecoder().decode(line), 16) || "trailers";
    } else if (dataLeft !== "trailers") {
      dataLeft -= line.length;
      if (dataLeft >= 0) return false;
      dataLeft = "size";
    }
    return true;
  };
}
