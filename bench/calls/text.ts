import { Buffer } from "node:buffer";
import type { Format } from "./format.ts";

/** Gives text in one piece of memory, as it is when it comes from a file or a socket. */
export function textOf(i: number, length: number, filler = "plain words "): string {
  return JSON.parse(JSON.stringify(`${i} `.padEnd(length, filler)));
}

/** Text whose length in bytes the reader knows. */
function bare(length: number, count: number, name: string, filler: string, theirs: BufferEncoding, ours = ""): Format {
  const sample = (i: number) => textOf(100 + i, length, filler);
  const options = ours && `, { charset: "${ours}" }`;
  return {
    input: `${length} characters of ${name}`,
    count,
    scope: { n: Buffer.byteLength(sample(0), theirs) },
    sample,
    write: `at += buf.write(x, at, "${theirs}")`,
    puts: [`putText(x${options})`],
    gets: { [`getText(n${options})`]: `v = buf.toString("${theirs}", at, at += n)` },
  };
}

const until = (end: string, size = 1) =>
  `const end = buf.indexOf(${end}, at); v = buf.toString("utf8", at, end); at = end + ${size}`;

function formats(length: number, count: number): Format[] {
  const common = {
    input: `${length} characters`,
    count,
    scope: { n: length, fieldSize: length + 4 },
    sample: (i: number) => textOf(i, length),
  };
  const field = {
    ...common,
    write: "buf.fill(0, at + buf.write(x, at, fieldSize), at += fieldSize)",
  };
  const readField = `const end = buf.indexOf(0, at);
    v = buf.toString("utf8", at, end < 0 ? at + fieldSize : Math.min(end, at + fieldSize)); at += fieldSize`;
  const tagged = {
    ...common,
    write: `const size = Buffer.byteLength(x);
      at = size < 0x80 ? buf.writeUInt8(size, at) : buf.writeInt32BE(size | 0x80000000, at); at += buf.write(x, at)`,
  };
  const readTagged = `const size = buf[at] < 0x80 ? buf[at++] : buf.readInt32BE((at += 4) - 4) & 0x7fffffff;
    v = buf.toString("utf8", at, at += size)`;
  const terminated = { ...common, write: "at += buf.write(x, at); buf[at++] = 0" };
  return [
    bare(length, count, "ASCII", "plain words ", "utf8"),
    bare(length, count, "UTF-8", "naïve € ", "utf8"),
    bare(length, count, "Latin-1", "naïve café ", "latin1", "latin1"),
    bare(length, count, "UTF-16", "naïve € ", "utf16le", "utf-16le"),
    {
      ...common,
      write: "at += buf.write(x, at); buf[at - 2] = 0xff",
      gets: { "getText(n, { fatal: false })": 'v = buf.toString("utf8", at, at += n)' },
    },
    {
      ...common,
      scope: { n: 2 * length, decoder: new TextDecoder("shift_jis") },
      sample: (i) => Uint8Array.from({ length: 2 * length }, (_, k) => k % 2 ? 0xa0 + (i + k) % 64 : 0x82),
      write: "buf.set(x, at); at += n",
      gets: { 'getText(n, { charset: "shift_jis" })': "v = decoder.decode(buf.subarray(at, at += n))" },
    },
    { ...common, write: 'at += buf.write(x, at, "latin1")', puts: ["append(x)"], only: ["ByteArrayBuffer"] },
    { ...terminated, gets: { "getCString()": until("0") } },
    {
      ...terminated,
      puts: ["putString(x, { nulTerminated: true })"],
      gets: { "getString()": until("0") },
      only: ["IoBuffer"],
    },
    { ...field, puts: ["putText(x, { fieldSize })"], gets: { "getCString({ fieldSize })": readField } },
    {
      ...field,
      puts: ["putString(x, { fieldSize })"],
      gets: { "getString({ fieldSize })": readField },
      only: ["IoBuffer"],
    },
    {
      ...common,
      write: 'at += buf.write(x + "\\r\\n", at)',
      gets: {
        "getLine()": `const end = buf.indexOf(10, at);
          v = buf.toString("utf8", at, buf[end - 1] === 13 ? end - 1 : end); at = end + 1`,
        'getLine({ delimiter: "\\r\\n" })': until('"\\r\\n"', 2),
      },
    },
    { ...tagged, puts: ["putUtf8String(x)"], gets: { "getUtf8String()": readTagged } },
    { ...tagged, puts: ["putString(x)"], gets: { "getString()": readTagged }, only: ["GrowableDataBuffer"] },
    {
      ...common,
      write: "const size = buf.write(x, at + 2); at = buf.writeUInt16BE(size, at) + size",
      puts: ["putPrefixedString(x)"],
      gets: { "getPrefixedString()": 'v = buf.toString("utf8", at + 2, at += 2 + buf.readUInt16BE(at))' },
    },
    {
      ...common,
      sample: (id) => ({ id, name: textOf(id, length) }),
      write: "const size = buf.write(JSON.stringify(x), at + 4); at = buf.writeUInt32BE(size, at) + size",
      puts: ["putObject(x)"],
      gets: { "getObject()": 'v = JSON.parse(buf.toString("utf8", at + 4, at += 4 + buf.readUInt32BE(at)))' },
      only: ["IoBuffer"],
    },
  ];
}

export const TEXT_FORMATS: Format[] = [...formats(12, 200), ...formats(2000, 16)];
