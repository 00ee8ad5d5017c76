// The calls that hold no bytes, or take another buffer, and so fit no format.
import { Buffer } from "node:buffer";
import { CharArrayBuffer, GrowableDataBuffer } from "@wirekit/core/buffer";
import { touch } from "../group.ts";
import type { Case } from "./case.ts";
import { loopOf } from "./format.ts";
import { textOf } from "./text.ts";

/** The source text before a loop, in the loop, and for its result. */
type Source = [start: string, step: string, result?: string];

function caseOf(subject: Case["subject"], input: string | undefined, scope: object, [call, ours, peer]: Row): Case {
  const compile = ([start, step, result = "sum"]: Source) =>
    loopOf({ ...scope, touch }, start, step.replace("CALL", `b.${call}`), result);
  return { subject, call, input, ours: compile(ours), peer: compile(peer) };
}

/** A call, our loop with `CALL` in the place of the call, and the peer's loop. */
type Row = [call: string, ours: Source, peer: Source];

function objects(): Case[] {
  const things = Array.from({ length: 1000 }, (_, id) => ({ id }));
  const rows: Row[] = [
    ["putObject(things[i])", ["b.reset()", "CALL", "b.peekObject(count - 1)"], [
      "const list = []",
      "list.push(things[i])",
      "list[count - 1]",
    ]],
    ["getObject()", ["b.restore()", "sum += CALL.id"], ["", "sum += things[at++].id"]],
    ["peekObject(i)", ["", "sum += CALL.id"], ["", "sum += things[i].id"]],
  ];
  return rows.map((row) => {
    const b = GrowableDataBuffer.from({ values: new Uint8Array(), objects: things });
    return caseOf("GrowableDataBuffer", undefined, { b, things, count: things.length }, row);
  });
}

function appended(n: number, count: number): Case {
  const lanes = { values: new Uint8Array(n).fill(7), objects: [{ id: 1 }, { id: 2 }] };
  const scope = {
    b: new GrowableDataBuffer(n * count),
    other: GrowableDataBuffer.from(lanes),
    buf: Buffer.alloc(n * count),
  };
  return caseOf("GrowableDataBuffer", `${n} bytes and 2 objects`, { ...scope, ...lanes, n, count }, [
    "append(other)",
    ["b.reset()", "CALL", "[b.peekByte(n * count - 1), b.peekObject(2 * count - 1)]"],
    ["const list = []", "buf.set(values, n * i); list.push(...objects)", "[buf[n * count - 1], list[2 * count - 1]]"],
  ]);
}

/** The peer of a CharArrayBuffer is a string. Text that is appended is then read, since a string joins it only then. */
function chars(n: number, count: number): Case[] {
  const parts = Array.from({ length: count }, (_, i) => ` ${textOf(i, n - 3)};\n`);
  const text = JSON.parse(JSON.stringify(parts.join("")));
  const reading = (
    call: string,
    use: string,
    peer = call,
  ): Row => [call, ["", `sum += ${use}(CALL)`], ["", `sum += ${use}(text.${peer})`]];
  const sized: Row[] = [
    ["append(parts[i])", ["b.clear()", "CALL", "touch(b.toString())"], [
      'let all = ""',
      "all += parts[i]",
      "touch(all)",
    ]],
    reading('indexOf(";", n * i)', ""),
    reading("substring(n * i, n * i + n)", "touch"),
    reading("subSequence(n * i, n * i + n)", "touch", "substring(n * i, n * i + n)"),
    reading("substringTrimmed(n * i, n * i + n)", "touch", "substring(n * i, n * i + n).trim()"),
  ];
  const make = (input: string | undefined, row: Row) =>
    caseOf("CharArrayBuffer", input, { b: new CharArrayBuffer().append(text), text, parts, n, count }, row);
  const single = n < 100 ? [reading("charAt(i)", "touch"), reading("charCodeAt(i)", "")] : [];
  return [...sized.map((row) => make(`${n} characters`, row)), ...single.map((row) => make(undefined, row))];
}

export const LANE_CASES: Case[] = [
  ...objects(),
  appended(16, 200),
  appended(4096, 16),
  ...chars(12, 500),
  ...chars(2000, 16),
];
