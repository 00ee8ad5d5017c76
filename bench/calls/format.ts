// Makes cases from source text. A loop that several cases shared would call many methods from one place, which engines
// do not inline, and the cost of that would hide every difference. So each case gets a function of its own.
import { Buffer } from "node:buffer";
import { ByteArrayBuffer, ByteReader, GrowableByteBuffer, GrowableDataBuffer, IoBuffer } from "@wirekit/core/buffer";
import { touch } from "../group.ts";
import { type Case, methodOf, methodsOf } from "./case.ts";

/**
 * A way to store values, and the calls that write and read it.
 *
 * In the source text, `x` is the value to write and `i` is its number. A peer works on the Buffer `buf`, or on its
 * DataView `view`, at the offset `at`. It moves `at` past the value, and puts what it reads in `v`. Our calls are made
 * on `b`.
 */
export interface Format {
  input?: string;
  /** How many values one run of a loop handles. */
  count: number;
  sample(i: number): unknown;
  /** The peer of the puts. It also makes the input of the gets. */
  write: string;
  puts?: string[];
  /** Each get or search, and its peer. */
  gets?: Record<string, string>;
  /** For a get that does not give its result by itself, the expression that does, with `CALL` in the call's place. */
  around?: Record<string, string>;
  /** The classes to measure. Default: all that have the method. */
  only?: Holder[];
  /** Further names for the source text. */
  scope?: Record<string, unknown>;
}

/** How to set up a class for reading or for writing. */
interface Setup<B> {
  holding(bytes: Uint8Array): B;
  /** The source text that goes back to the first byte. */
  rewind: string;
  writing?: { empty(capacity: number): B; clear: string; bytesOf(out: B, length: number): Uint8Array };
}

const setup = <B>(parts: Setup<B>) => parts as Setup<unknown>;

/** Puts at an index leave the position at 0. */
function bytesOfCursor(out: GrowableByteBuffer | IoBuffer, length: number): Uint8Array {
  return out.position > 0 ? out.flip().getBytes() : out.getBytes(length);
}

const SETUPS = {
  ByteReader: setup({ holding: (bytes) => new ByteReader(bytes), rewind: "b.position = 0" }),
  GrowableByteBuffer: setup<GrowableByteBuffer>({
    holding: (bytes) => GrowableByteBuffer.wrap(bytes),
    rewind: "b.rewind()",
    writing: { empty: (capacity) => GrowableByteBuffer.allocate(capacity), clear: "b.clear()", bytesOf: bytesOfCursor },
  }),
  IoBuffer: setup<IoBuffer>({
    holding: (bytes) => IoBuffer.wrap(bytes),
    rewind: "b.rewind()",
    writing: { empty: (capacity) => IoBuffer.allocate(capacity), clear: "b.clear()", bytesOf: bytesOfCursor },
  }),
  GrowableDataBuffer: setup<GrowableDataBuffer>({
    holding: (values) => GrowableDataBuffer.from({ values, objects: [] }),
    rewind: "b.restore()",
    writing: {
      empty: (size) => new GrowableDataBuffer(size),
      clear: "b.reset()",
      bytesOf: (out) => out.toLanes().values,
    },
  }),
  ByteArrayBuffer: setup<ByteArrayBuffer>({
    holding: (bytes) => new ByteArrayBuffer().append(bytes),
    rewind: "",
    writing: { empty: (size) => new ByteArrayBuffer(size), clear: "b.clear()", bytesOf: (out) => out.toByteArray() },
  }),
};

type Holder = keyof typeof SETUPS;

const METHODS = Object.keys(SETUPS).map((name) => [name as Holder, new Set(methodsOf(name as Holder))] as const);

function holdersOf(call: string, { only }: Format): Holder[] {
  const names = METHODS.filter(([name, methods]) => (only?.includes(name) ?? true) && methods.has(methodOf(call)));
  // A call that no class has stays a case, so that it fails in the open.
  return names.length > 0 ? names.map(([name]) => name) : [only?.[0] ?? "GrowableByteBuffer"];
}

let loopCount = 0;

/** The loop's variables arrive as an argument, so that an engine cannot compile it for one buffer. */
export function loopOf(scope: Record<string, unknown>, start: string, step: string, result: string): () => unknown {
  // Engines share the code of equal source texts, so each text gets a number.
  const loop = new Function(
    "scope",
    `"use strict"; // ${loopCount++}
    const { ${Object.keys(scope).join(", ")} } = scope;
    let at = 0, sum = 0;
    ${start};
    for (let i = 0; i < count; i++) { ${step}; }
    return ${result};`,
  );
  return () => loop(scope);
}

/** Gives source text that uses the value `v` in the cheapest way that still makes an engine produce it. */
function useOf(value: unknown): string {
  if (typeof value === "number") return "sum += v";
  if (typeof value === "boolean") return "if (v) sum++";
  return typeof value === "string" ? "sum += touch(v)" : "kept[i & 15] = v";
}

/** Copies a result into a form that is the same for us and for the peer. */
function plain(value: unknown): unknown {
  if (value instanceof ByteReader || value instanceof IoBuffer) return plain(value.getBytes());
  if (!ArrayBuffer.isView(value)) return value;
  const kind = value instanceof Uint8Array ? "bytes" : value.constructor.name;
  return { kind, hex: Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString("hex") };
}

const memoryOf = (buffer: ArrayBuffer) => ({ buf: Buffer.from(buffer), view: new DataView(buffer) });
const SCRATCH = memoryOf(new ArrayBuffer(1 << 20));

/** Gives a case for each call of a format, on each class that has the call. */
export function casesOf(format: Format): Case[] {
  const { input, count, write } = format;
  const values = Array.from({ length: count }, (_, i) => format.sample(i));
  const common = { ...format.scope, Buffer, touch, plain, count, values, kept: Array(16).fill(null) };
  const writer = (scope: object, start: string, put: string) =>
    loopOf({ ...common, ...scope }, start, `const x = values[i]; ${put}`, "at");
  const reader = (scope: object, start: string, get: string, use: string) =>
    loopOf({ ...common, ...scope }, start, `let v; ${get}; ${use}`, "sum");
  const readAll = (scope: object, start: string, get: string) =>
    loopOf(
      { ...common, ...scope },
      `const all = []; ${start}`,
      `let v; ${get}; all.push(plain(v))`,
      "all",
    )() as unknown[];

  const length = writer(SCRATCH, "", write)() as number;
  const bytes = new Uint8Array(SCRATCH.buf.subarray(0, length));
  const capacity = 2 * length + 64;

  const peerOfPuts = writer(memoryOf(new ArrayBuffer(capacity)), "", write);
  const puts = (format.puts ?? []).flatMap((call) =>
    holdersOf(call, format).map((subject): Case => {
      const { empty, clear, bytesOf } = SETUPS[subject].writing!;
      const b = empty(capacity);
      const ours = writer({ b }, clear, `b.${call}`);
      const results = (): [unknown, unknown] => (ours(), [plain(bytesOf(b, length)), plain(bytes)]);
      return { subject, call, input, ours, peer: peerOfPuts, results };
    })
  );

  const memory = memoryOf(bytes.buffer);
  const gets = [...Map.groupBy(Object.entries(format.gets ?? {}), ([, read]) => read)].flatMap(([read, calls]) => {
    const expected = readAll(memory, "", read);
    const use = useOf(expected[0]);
    const peer = reader(memory, "", read, use);
    return calls.flatMap(([call]) =>
      holdersOf(call, format).map((subject): Case => {
        const { holding, rewind } = SETUPS[subject];
        const b = holding(bytes);
        const get = `v = ${(format.around?.[call] ?? "CALL").replace("CALL", `b.${call}`)}`;
        const ours = reader({ b }, rewind, get, use);
        return { subject, call, input, ours, peer, results: () => [readAll({ b }, rewind, get), expected] };
      })
    );
  });
  return [...puts, ...gets];
}
