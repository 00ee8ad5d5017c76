let table: Int32Array | undefined;

/** Continues the checksum of gzip (RFC 1952, section 8), for Node before 20.15, whose `node:zlib` has no `crc32`. */
export function slowCrc32(bytes: Uint8Array, before: number): number {
  table ??= Int32Array.from({ length: 256 }, (_, value) => {
    for (let bit = 0; bit < 8; bit++) value = value & 1 ? 0xedb88320 ^ value >>> 1 : value >>> 1;
    return value;
  });
  let crc = ~before;
  for (let i = 0; i < bytes.length; i++) crc = table[(crc ^ bytes[i]) & 0xff] ^ crc >>> 8;
  return ~crc >>> 0;
}
