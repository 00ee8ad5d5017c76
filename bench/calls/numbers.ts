import type { Format } from "./format.ts";

const count = 1000;
/** Gives 32 bits that look random. */
const bits = (i: number) => Math.imul(i + 1, 0x9e3779b1);

const offsetOf = (width: number) => width === 1 ? "i" : `${width} * i`;

/** A number of fixed width, with the peer's statement that writes it and the peer's expression that reads it. */
function fixed(name: string, width: number, sample: Format["sample"], write: string, value: string): Format {
  const read = `v = ${value}; at += ${width}`;
  return {
    count,
    sample,
    write: `${write}; at += ${width}`,
    puts: [`put${name}(x)`, `put${name}At(${offsetOf(width)}, x)`],
    gets: { [`get${name}()`]: read, [`get${name}At(${offsetOf(width)})`]: read },
  };
}

function byBuffer(name: string, theirs: string, width: number, sample: Format["sample"], extra = ""): Format {
  return fixed(name, width, sample, `buf.write${theirs}(x, at${extra})`, `buf.read${theirs}(at${extra})`);
}

/** Buffer can be several times slower than DataView for floats and bigints, which would flatter ours. */
function byView(name: string, theirs: string, width: number, sample: Format["sample"]): Format {
  return fixed(name, width, sample, `view.set${theirs}(at, x)`, `view.get${theirs}(at)`);
}

const readChar = "v = String.fromCharCode(buf.readUInt16BE(at)); at += 2";

const FIXED: Format[] = [
  byBuffer("Byte", "Int8", 1, (i) => bits(i) >> 24),
  byBuffer("Unsigned", "UInt8", 1, (i) => bits(i) >>> 24),
  byBuffer("Short", "Int16BE", 2, (i) => bits(i) >> 16),
  byBuffer("UnsignedShort", "UInt16BE", 2, (i) => bits(i) >>> 16),
  byBuffer("MediumInt", "IntBE", 3, (i) => bits(i) >> 8, ", 3"),
  byBuffer("UnsignedMediumInt", "UIntBE", 3, (i) => bits(i) >>> 8, ", 3"),
  byBuffer("Int", "Int32BE", 4, bits),
  byBuffer("UnsignedInt", "UInt32BE", 4, (i) => bits(i) >>> 0),
  byView("Long", "BigInt64", 8, (i) => BigInt(bits(i)) << 30n),
  byView("UnsignedLong", "BigUint64", 8, (i) => BigInt(bits(i) >>> 0) << 32n),
  byView("Float", "Float32", 4, Math.sin),
  byView("Double", "Float64", 8, Math.sin),
  {
    count,
    sample: (i) => bits(i) >>> 24,
    write: "buf[at++] = x",
    puts: ["append(x)"],
    gets: { "byteAt(i)": "v = buf.readInt8(at++)" },
    only: ["ByteArrayBuffer"],
  },
  {
    count,
    sample: (i) => bits(i) >>> 24,
    write: "buf[at++] = x",
    gets: { "getUByte()": "v = buf.readUInt8(at++)", "peekByte(i)": "v = buf.readInt8(at++)" },
  },
  {
    count,
    sample: (i) => i % 3 === 0,
    write: "at = buf.writeUInt8(x ? 1 : 0, at)",
    puts: ["putBoolean(x)"],
    gets: { "getBoolean()": "v = buf.readUInt8(at++) !== 0" },
  },
  {
    count,
    sample: (i) => "abcdéfg€"[i & 7],
    write: "at = buf.writeUInt16BE(x.charCodeAt(0), at)",
    puts: ["putChar(x)", "putCharAt(2 * i, x)"],
    gets: { "getChar()": readChar, "getCharAt(2 * i)": readChar },
  },
];

const writeVarint = (value: string) => `let u = ${value}; for (; u > 127; u >>>= 7) buf[at++] = u | 128; buf[at++] = u`;
const writeVarintLong = (value: string) =>
  `let u = ${value}; for (; u > 127n; u >>= 7n) buf[at++] = Number(u & 127n) | 128; buf[at++] = Number(u)`;
const READ_VARINT = "v = 0; for (let s = 0, c = 128; c > 127; s += 7) v |= ((c = buf[at++]) & 127) << s";
const READ_VARINT_LONG = "v = 0n; for (let s = 0n, c = 128; c > 127; s += 7n) v |= BigInt((c = buf[at++]) & 127) << s";

const VARINTS: Format[] = [
  ...Object.entries({ "1 byte": 25, "4 bytes": 4 }).flatMap(([input, shift]): Format[] => [{
    input,
    count,
    sample: (i) => bits(i) >>> shift,
    write: writeVarint("x"),
    puts: ["putVarint(x)"],
    gets: { "getVarint()": READ_VARINT },
  }, {
    input,
    count,
    sample: (i) => bits(i) >> shift,
    write: writeVarint("x << 1 ^ x >> 31"),
    puts: ["putZigzag(x)"],
    gets: { "getZigzag()": `${READ_VARINT}; v = v >>> 1 ^ -(v & 1)` },
  }]),
  ...Object.entries({ "a bigint of 1 byte": -25n, "a bigint of 9 bytes": 31n }).flatMap(([input, shift]): Format[] => [{
    input,
    count: 200,
    sample: (i) => BigInt(bits(i) >>> 0) << shift,
    write: writeVarintLong("x"),
    puts: ["putVarint(x)"],
    gets: { "getVarintLong()": READ_VARINT_LONG },
  }, {
    input,
    count: 200,
    sample: (i) => BigInt(bits(i)) << shift,
    write: writeVarintLong("x << 1n ^ x >> 63n"),
    puts: ["putZigzag(x)"],
    gets: { "getZigzagLong()": `${READ_VARINT_LONG}; v = v >> 1n ^ -(v & 1n)` },
  }]),
];

/** Gives numbers of 6, 14 and 30 bits in turn, so that every width occurs. */
const mixed = (i: number) => bits(i) >>> [26, 18, 2][i % 3];

const TAGGED: Format[] = [
  {
    count,
    sample: mixed,
    write: "at = x < 0x80 ? buf.writeUInt8(x, at) : buf.writeInt32BE(x | 0x80000000, at)",
    puts: ["putInt1_4Bytes(x)"],
    gets: {
      "getInt1_4Bytes()": "if (buf[at] < 0x80) v = buf[at++]; else v = buf.readInt32BE(at) & 0x7fffffff, at += 4",
    },
  },
  {
    count,
    sample: mixed,
    write: `at = x < 0x80 ? buf.writeUInt8(x, at)
      : x < 0x4000 ? buf.writeUInt16BE(x | 0x8000, at) : buf.writeInt32BE(x | 0xc0000000, at)`,
    puts: ["putInt1_2_4Bytes(x)"],
    gets: {
      "getInt1_2_4Bytes()": `if (buf[at] < 0x80) v = buf[at++];
        else if (buf[at] < 0xc0) v = buf.readUInt16BE(at) & 0x3fff, at += 2;
        else v = buf.readInt32BE(at) & 0x3fffffff, at += 4`,
    },
  },
  {
    count,
    sample: (i) => mixed(i) * (i % 6 === 5 ? 1024 : 1),
    write: `at = x < 0x8000 ? buf.writeUInt16BE(x, at)
      : x < 0x40000000 ? buf.writeInt32BE(x | 0x80000000, at) : buf.writeBigUInt64BE(BigInt(x) | 3n << 62n, at)`,
    puts: ["putInt2_4_8Bytes(x)"],
    gets: {
      "getInt2_4_8Bytes()": `if (buf[at] < 0x80) v = BigInt(buf.readUInt16BE(at)), at += 2;
        else if (buf[at] < 0xc0) v = BigInt(buf.readInt32BE(at) & 0x3fffffff), at += 4;
        else v = BigInt.asUintN(62, buf.readBigUInt64BE(at)), at += 8`,
    },
  },
  {
    count,
    sample: mixed,
    write: "at = buf.writeInt32BE(x | 0x80000000, at)",
    puts: ["putInt1_4BytesAs4(x)", "putInt2_4_8BytesAs4(x)"],
  },
  { count, sample: mixed, write: "at = buf.writeInt32BE(x | 0xc0000000, at)", puts: ["putInt1_2_4BytesAs4(x)"] },
];

const DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

/** An enum or a set of enums, given the peer's expressions from a value to a number and back. */
function enumerated(
  name: string,
  theirs: string,
  width: number,
  sample: Format["sample"],
  write: string,
  read: string,
): Format {
  const [toWire, fromWire] = width === 8 ? ["BigInt", "Number"] : ["", ""];
  const get = `const k = ${fromWire}(buf.read${theirs}(at)); at += ${width}; ${read}`;
  return {
    count: 200,
    scope: { days: DAYS },
    sample,
    write: `${write}; at = buf.write${theirs}(${toWire}(k), at)`,
    puts: [`put${name}(x, days)`, `put${name}At(${offsetOf(width)}, x, days)`],
    gets: { [`get${name}(days)`]: get, [`get${name}At(${offsetOf(width)}, days)`]: get },
  };
}

const WIDTHS = [["", "UInt8", 1], ["Short", "UInt16BE", 2], ["Int", "UInt32BE", 4], [
  "Long",
  "BigUInt64BE",
  8,
]] as const;

const ENUMS: Format[] = [
  ...WIDTHS.slice(0, 3).map(([suffix, theirs, width]) =>
    enumerated(`Enum${suffix}`, theirs, width, (i) => DAYS[i % 7], "const k = days.indexOf(x)", "v = days[k]")
  ),
  ...WIDTHS.map(([suffix, theirs, width]) =>
    enumerated(
      `EnumSet${suffix}`,
      theirs,
      width,
      (i) => new Set(DAYS.filter((_, day) => i >> day & 1)),
      "let k = 0; for (const day of x) k |= 1 << days.indexOf(day)",
      "v = new Set(days.filter((_, day) => k >> day & 1))",
    )
  ),
];

export const NUMBER_FORMATS: Format[] = [...FIXED, ...VARINTS, ...TAGGED, ...ENUMS];
