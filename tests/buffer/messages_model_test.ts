// Random calls of every width, against a plain array: what take, lanes, lazy memory and added blocks must not change.
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { Buffer } from "node:buffer";
import { GrowableByteBuffer, GrowableDataBuffer, IoBuffer } from "@wirekit/core/buffer";
import { holds } from "../support/property.ts";

const transfer = (bytes) => structuredClone(bytes, { transfer: [bytes.buffer] });

/** Each number's width, name in Node's `Buffer`, values, array, and one value that does not fit. */
const NUMBERS = {
  Short: [2, "Int16", fc.integer({ min: -32768, max: 32767 }), Int16Array, 65536],
  Int: [4, "Int32", fc.integer(), Int32Array, 0.5],
  Float: [4, "Float", fc.float({ noNaN: true }), Float32Array, 1e39],
  Double: [8, "Double", fc.double({ noNaN: true }), Float64Array, "1"],
};

function encode(width, name, values, order) {
  const bytes = Buffer.alloc(width * values.length);
  values.forEach((value, i) => bytes[`write${name}${order}`](value, width * i));
  return [...bytes];
}

const leb128 = (value) => value < 128n ? [Number(value)] : [Number(value & 127n) | 128, ...leb128(value >> 7n)];

/** A write is a method, its argument, and its bytes or `null` if it must throw. */
function writes(order, stringMethod) {
  const text = fc.string({ unit: "binary", maxLength: 30 });
  return [
    ...Object.entries(NUMBERS).flatMap(([type, [width, name, value, Typed, unfit]]) => [
      value.map((it) => [`put${type}`, it, encode(width, name, [it], order)]),
      fc.tuple(fc.array(value), fc.boolean()).map((
        [list, isTyped],
      ) => [`put${type}s`, isTyped ? Typed.from(list) : list, encode(width, name, list, order)]),
      fc.array(value).map((list) => [`put${type}s`, [...list, unfit], null]),
    ]),
    fc.maxSafeInteger().map((it) => ["putLong", it, encode(8, "BigInt64", [BigInt(it)], order)]),
    fc.nat(1500).map((length) => Array.from({ length }, (_, i) => i * 7 + length & 255)).map((
      digits,
    ) => ["putBytes", Uint8Array.from(digits), digits]),
    text.map((it) => [stringMethod, it, [Buffer.byteLength(it), ...Buffer.from(it)]]),
  ].map((write) => write.map((args) => ["write", ...args]));
}

/** A read is a method, its argument, its size, and what it makes of that many bytes. */
function reads(order) {
  const decoder = (width, name) => (bytes) =>
    Array.from({ length: bytes.length / width }, (_, i) => bytes[`read${name}${order}`](width * i));
  return [
    ...Object.entries(NUMBERS).flatMap(([type, [width, name]]) => [
      fc.constant([`get${type}`, undefined, width, decoder(width, name)]),
      fc.nat(40).map((count) => [`get${type}s`, count, width * count, decoder(width, name)]),
    ]),
    fc.constant(["getUnsigned", undefined, 1, (bytes) => [...bytes]]),
    fc.constant(["getUnsignedShort", undefined, 2, decoder(2, "UInt16")]),
    fc.constant(["getUnsignedInt", undefined, 4, decoder(4, "UInt32")]),
    fc.nat(1500).map((count) => ["getBytes", count, count, (bytes) => [...bytes]]),
  ].map((read) => read.map((args) => ["read", ...args]));
}

/** Makes a read of `unread`, and returns how far it moved. */
function checkRead(buffer, unread, [method, argument, size, decode]) {
  if (size > unread.length) return assertThrows(() => buffer[method](argument), RangeError), 0;
  const result = buffer[method](argument);
  assertEquals(typeof result === "number" ? [result] : [...result], decode(Buffer.from(unread.slice(0, size))), method);
  return size;
}

/** Makes a write, and returns its bytes. */
function checkWrite(buffer, [method, argument, digits]) {
  if (digits) buffer[method](argument, ...method === "putPrefixedString" ? [1] : []);
  else assertThrows(() => buffer[method](argument), Error);
  return digits ?? [];
}

const stepsOf = (steps) => fc.array(fc.oneof(...steps), { maxLength: 60, size: "max" });
const named = (...names) => names.map((name) => fc.tuple(fc.constant(name), fc.nat(300)));

const varints = fc.tuple(fc.bigInt({ min: 0n, max: 2n ** 53n - 1n }), fc.nat(53)).map(([bits, shift]) =>
  bits >> BigInt(shift)
);

function cursorAgrees(make, stringMethod, order) {
  const steps = [
    ...writes(order, stringMethod),
    ...reads(order),
    varints.map((it) => ["write", "putVarint", Number(it), leb128(it)]),
    ...named("take", "take", "transfer", "lend", "patch", "pad", "slice", "compact"),
  ];
  holds([stepsOf(steps)], (steps) => {
    const out = make();
    out.order = order === "LE" ? "little-endian" : "big-endian";
    let [message, taken] = [[], []];
    for (const [kind, ...args] of steps) {
      const count = args[0] % (message.length + 1);
      if (kind === "write") message.push(...checkWrite(out, args));
      if (kind === "read") {
        assertEquals(checkRead(out.flip(), message, args), out.position);
        out.position = out.limit;
      }
      if (kind === "take" || kind === "transfer") {
        const { capacity } = out;
        const bytes = out.take();
        assertEquals([[...bytes], out.limit, out.capacity], [message, capacity, capacity]);
        if (kind === "take") taken.push([bytes, message]);
        else taken = taken.filter(([other]) => other.buffer !== bytes.buffer), transfer(bytes);
        message = [];
      }
      if ((kind === "lend" || kind === "pad") && out.remaining >= args[0]) {
        if (kind === "lend") out.viewRemaining().fill(5, 0, args[0]);
        out.position += args[0];
        // Padding holds whatever the storage did.
        while (message.length < out.position) message.push(kind === "lend" ? 5 : out.getUnsignedAt(message.length));
      }
      if (kind === "patch" && count < message.length) out.putByteAt(count, message[count] = 9);
      if (kind === "slice") assertEquals([...out.duplicate().flip().getBytes()], message);
      if (kind === "compact") {
        out.flip().position = count;
        out.compact();
        message = message.slice(count);
      }
      assertEquals([out.position, [...out.toByteArray()]], [message.length, message], kind);
    }
    for (const [bytes, digits] of taken) assertEquals([...bytes], digits);
  }, 100);
}

describe("random messages agree with a plain array", () => {
  for (const order of ["BE", "LE"]) {
    it(`in a default GrowableByteBuffer, ${order}`, () =>
      cursorAgrees(() => new GrowableByteBuffer(), "putUtf8String", order));
    it(`in an expanding IoBuffer, ${order}`, () =>
      cursorAgrees(() => IoBuffer.allocate(16, { autoExpand: true }), "putPrefixedString", order));
  }

  it("in a GrowableDataBuffer", () => {
    const steps = [
      ...writes("BE", "putString"),
      ...reads("BE"),
      ...named("take", "wrap", "pool", "save", "restore", "peek", "append"),
    ];
    holds([fc.nat(40), stepsOf(steps)], (capacity, steps) => {
      let ops = new GrowableDataBuffer(capacity);
      let [values, read, saved] = [[], 0, 0];
      for (const [kind, ...args] of steps) {
        if (kind === "write") values.push(...checkWrite(ops, args));
        if (kind === "read") read += checkRead(ops, values.slice(read), args);
        if (kind === "save") ops.save(), saved = read;
        if (kind === "restore") ops.restore(), read = saved;
        if (kind === "peek" && args[0] < values.length) assertEquals(ops.peekByte(args[0]) & 255, values[args[0]]);
        if (kind === "append" && values.length < 5000) ops.append(ops), values = [...values, ...values];
        if (kind === "take") assertEquals([...transfer(ops.takeLanes().values)], values);
        if (kind === "wrap") ops = GrowableDataBuffer.wrap(ops.takeLanes());
        if (kind === "pool") GrowableDataBuffer.returnBuffer(ops), ops = GrowableDataBuffer.getBuffer(args[0]);
        if (kind === "take" || kind === "pool") values = [];
        if (kind === "take" || kind === "pool" || kind === "wrap") read = saved = 0;
        assertEquals([ops.readValuePosition, [...ops.toLanes().values]], [read, values], kind);
        assert(ops.valueCapacity >= values.length);
      }
    }, 200);
  });

  it("as varints and strings that are read back, across blocks too", () => {
    holds([fc.array(fc.tuple(varints, fc.string({ unit: "binary", maxLength: 200, size: "max" })))], (fields) => {
      const [out, ops] = [new GrowableByteBuffer(), new GrowableDataBuffer(1)];
      for (const [value, text] of fields) {
        out.putVarint(Number(value)).putZigzag(-value).putUtf8String(text);
        for (const byte of new GrowableByteBuffer().putUtf8String(text).take()) ops.putByte(byte);
      }
      out.flip();
      for (const [value, text] of fields) {
        assertEquals([out.getVarint(), out.getZigzag(), out.getUtf8String(), ops.getString()], [
          Number(value),
          Number(-value),
          text,
          text,
        ]);
      }
    });
  });
});
