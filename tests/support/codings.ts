import { Buffer } from "node:buffer";
import zlib, { brotliCompressSync, deflateSync, gzipSync } from "node:zlib";

/** One Zstandard frame with one raw block (RFC 8878), since Node 20 has no encoder. */
const zstd = (data) =>
  Buffer.concat([
    Buffer.of(0x28, 0xb5, 0x2f, 0xfd, 0x20, data.length, data.length << 3 | 1, data.length >> 5, 0),
    data,
  ]);

const ENCODERS = { gzip: gzipSync, "x-gzip": gzipSync, deflate: deflateSync, br: brotliCompressSync, zstd };

/** Tells whether `node:zlib` can decode zstd. */
export function hasZstd() {
  try {
    return `${zlib.zstdDecompressSync(encode("a", "zstd"))}` === "a";
  } catch {
    return false;
  }
}

/** Applies the codings of a `Content-Encoding` value to a short text; an unknown one changes nothing. */
export const encode = (plain, label) =>
  label.toLowerCase().split(", ").reduce((data, coding) => ENCODERS[coding]?.(data) ?? data, Buffer.from(plain));
