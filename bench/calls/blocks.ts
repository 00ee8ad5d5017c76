import { Buffer } from "node:buffer";
import type { Format } from "./format.ts";

const ARRAYS = [
  ["Shorts", Int16Array, "Int16"],
  ["Ints", Int32Array, "Int32"],
  ["Floats", Float32Array, "Float32"],
  ["Doubles", Float64Array, "Float64"],
] as const;

function arrays(n: number, count: number): Format[] {
  return ARRAYS.map(([name, Kind, theirs]) => {
    const width = Kind.BYTES_PER_ELEMENT;
    const fill = `for (let k = 0; k < n; k++, at += ${width}) v[k] = view.get${theirs}(at)`;
    const fresh = `v = new Kind(n); ${fill}`;
    // Bytes are swapped by their width, so ints would only repeat the floats.
    const isGeneric = name !== "Ints";
    return {
      input: `${n} ${name.toLowerCase()}`,
      count,
      scope: { n, Kind, target: new Kind(n) },
      sample: (i) => new Kind(n).map((_, k) => 1000 * Math.sin(i + k)),
      write: `for (let k = 0; k < n; k++, at += ${width}) view.set${theirs}(at, x[k])`,
      puts: [`put${name}(x)`, ...isGeneric ? ["putArray(x)"] : []],
      gets: {
        [`get${name}(n)`]: fresh,
        ...isGeneric && { "getArray(Kind, n)": fresh, "getArray(target)": `v = target; ${fill}` },
      },
    };
  });
}

/** Makes the bytes of one value the remaining ones. */
const WINDOW = "(b.limit = n * i + n, b.position = n * i, CALL)";

function bytes(n: number, count: number): Format[] {
  const view = "v = buf.subarray(at, at += n)";
  const common = {
    input: `${n} bytes`,
    count,
    scope: { n, target: new Uint8Array(n) },
    sample: (i: number) => Uint8Array.from({ length: n }, (_, k) => i + k),
    write: "buf.set(x, at); at += n",
  };
  return [
    {
      ...common,
      puts: ["putBytes(x)"],
      gets: {
        // `Buffer.from` would copy into a pool that other Buffers share, which is less than `getBytes` promises.
        "getBytes(n)": "v = new Uint8Array(buf.subarray(at, at += n))",
        "getInto(target)": "buf.copy(v = target, 0, at, at += n)",
        "viewBytes(n)": view,
        "viewBytesAt(n * i, n)": view,
        "viewRemaining()": view,
        "getHexDump()": 'v = buf.toString("hex", at, at += n).toUpperCase().match(/../g).join(" ")',
        "getReader(n)": view,
        "getSlice(n)": view,
        "getSliceAt(n * i, n)": view,
      },
      around: {
        "getInto(target)": "(CALL, target)",
        "viewRemaining()": WINDOW,
        "getHexDump()": WINDOW,
      },
    },
    { ...common, puts: ["append(x)"], only: ["ByteArrayBuffer"] },
    {
      ...common,
      write: "buf.set(x, at + 4); buf.writeUInt32BE(n, at); at += 4 + n",
      puts: ["putPrefixed(4, () => b.putBytes(x))"],
    },
  ];
}

/** Each search passes `n` bytes of prose before it finds its mark. */
function searches(n: number, count: number): Format[] {
  const common = {
    input: `${n} bytes`,
    count,
    scope: { n, mark: Buffer.from("\r\n\r\n") },
    sample: (i: number) => `${i} `.padEnd(n - 4, "The quick brown fox jumps over the lazy dog. ") + "\r\n\r\n",
    write: "at += buf.write(x, at)",
  };
  const forByte = "v = buf.indexOf(13, n * i)";
  return [
    { ...common, gets: { "indexOf(13, n * i)": forByte }, only: ["ByteReader", "ByteArrayBuffer"] },
    {
      ...common,
      gets: { "indexOf(13)": forByte },
      around: { "indexOf(13)": "(b.position = n * i, CALL)" },
      only: ["IoBuffer"],
    },
    {
      ...common,
      gets: {
        "indexOf(mark, n * i)": "v = buf.indexOf(mark, n * i)",
        'indexOf("\\r\\n\\r\\n", n * i)': 'v = buf.indexOf("\\r\\n\\r\\n", n * i)',
        "lastIndexOf(13, n * i + n - 5)": "v = buf.lastIndexOf(13, n * i + n - 5)",
        "lastIndexOf(mark, n * i + n - 5)": "v = buf.lastIndexOf(mark, n * i + n - 5)",
      },
      only: ["ByteReader"],
    },
  ];
}

export const BLOCK_FORMATS: Format[] = [
  ...arrays(6, 200),
  ...arrays(1024, 8),
  ...bytes(16, 200),
  ...bytes(4096, 16),
  ...searches(16, 200),
  ...searches(4096, 16),
];
