import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { GrowableByteBuffer, GrowableDataBuffer, IoBuffer } from "@wirekit/core/buffer";
import { holds } from "../support/property.ts";

const MAX = 24;
const THROWS = Symbol("throws");
const small = fc.integer({ min: -2, max: MAX + 2 });
const number = fc.oneof(small, fc.integer({ min: -70_000, max: 70_000 }), fc.constant(0.5));
const WIDTHS = { Byte: 1, Short: 2, Int: 4 };

const fits = (value, width) => Number.isInteger(value) && value >= -(2 ** (8 * width - 1)) && value < 2 ** (8 * width);
const digitsOf = (value, width) => Array.from({ length: width }, (_, i) => value >> 8 * (width - 1 - i) & 255);
const valueOf = (digits) =>
  digits.reduce((value, digit) => value << 8 | digit) << 32 - 8 * digits.length >> 32 - 8 * digits.length;

/** A cursor buffer as a plain array. `growth` says what a write past the limit does to the limit. */
function cursorModel(capacity, growth) {
  const state = { bytes: Array(capacity).fill(0), position: 0, limit: capacity, mark: -1, written: 0 };
  const write = (at, digits, advance) => {
    const end = at + digits.length;
    if (at < 0 || end > (growth ? MAX : state.limit)) return THROWS;
    if (end > state.bytes.length) {
      state.bytes = Array.from(
        { length: Math.min(Math.max(state.bytes.length * 2, end), MAX) },
        (_, i) => state.bytes[i] ?? 0,
      );
    }
    if (end > state.limit) state.limit = growth === "to the end" ? end : state.bytes.length;
    state.bytes.splice(at, digits.length, ...digits);
    state.written = Math.max(state.written, end);
    if (advance) state.position = end;
  };
  const read = (at, count, advance, convert) => {
    if (at < 0 || count < 0 || at + count > state.limit) return THROWS;
    if (advance) state.position += count;
    return convert(state.bytes.slice(at, at + count));
  };
  const set = (changes) => {
    Object.assign(state, changes);
    if (state.mark > state.position) state.mark = -1;
  };
  const ops = {
    putBytes: (source) => write(state.position, [...source], true),
    getBytes: (count) => read(state.position, count, true, (digits) => Uint8Array.from(digits)),
    "position="(position) {
      if (position < 0 || position > state.limit) return THROWS;
      set({ position, written: Math.max(state.written, position > state.position ? position : 0) });
    },
    "limit=": (limit) =>
      limit < 0 || limit > state.bytes.length ? THROWS : set({ limit, position: Math.min(state.position, limit) }),
    mark: () => set({ mark: state.position }),
    reset: () => state.mark < 0 ? THROWS : set({ position: state.mark }),
    rewind: () => set({ position: 0, mark: -1 }),
    flip: () => set({ limit: state.position, position: 0, mark: -1 }),
    clear: () => set({ limit: state.bytes.length, position: 0, mark: -1, written: 0 }),
    compact() {
      const rest = state.bytes.slice(state.position, state.limit);
      state.bytes.splice(0, rest.length, ...rest);
      set({ limit: state.bytes.length, position: rest.length, mark: -1, written: rest.length });
    },
  };
  for (const [type, width] of Object.entries(WIDTHS)) {
    ops[`put${type}`] = (value) => fits(value, width) ? write(state.position, digitsOf(value, width), true) : THROWS;
    ops[`put${type}At`] = (at, value) => fits(value, width) ? write(at, digitsOf(value, width), false) : THROWS;
    ops[`get${type}`] = () => read(state.position, width, true, valueOf);
    ops[`get${type}At`] = (at) => read(at, width, false, valueOf);
  }
  return { state, ops };
}

function lanesModel() {
  const state = { values: [], objects: [], read: 0, objectRead: 0 };
  let saved = { read: 0, objectRead: 0 };
  const write = (digits) => state.values.length + digits.length > MAX ? THROWS : void state.values.push(...digits);
  const read = (count, convert) =>
    count < 0 || state.read + count > state.values.length
      ? THROWS
      : convert(state.values.slice(state.read, state.read += count));
  const ops = {
    putBytes: write,
    getBytes: (count) => read(count, (digits) => Uint8Array.from(digits)),
    putObject: (value) => state.objects.length === MAX ? THROWS : void state.objects.push(value),
    getObject: () => state.objectRead < state.objects.length ? state.objects[state.objectRead++] : THROWS,
    save: () => void (saved = { read: state.read, objectRead: state.objectRead }),
    restore: () => void Object.assign(state, saved),
    reset: () => void Object.assign(state, saved = { read: 0, objectRead: 0 }, { values: [], objects: [] }),
  };
  for (const [type, width] of Object.entries(WIDTHS)) {
    ops[`put${type}`] = (value) => fits(value, width) ? write(digitsOf(value, width)) : THROWS;
    ops[`get${type}`] = () => read(width, valueOf);
  }
  return { state, ops };
}

function argumentsOf(op) {
  if (op === "putBytes") return [fc.uint8Array({ maxLength: 9 })];
  return [...(/At$|=$|getBytes/.test(op) ? [small] : []), ...(op.startsWith("put") ? [number] : [])];
}

/** After every step, one that throws too, the buffer must be in the model's state. */
function agrees(makeBuffer, makeModel, stateOf) {
  const step = fc.oneof(...Object.keys(makeModel(0).ops).map((op) => fc.tuple(fc.constant(op), ...argumentsOf(op))));
  holds([fc.nat(12), fc.array(step, { maxLength: 60, size: "max" })], (capacity, steps) => {
    const [buffer, { state, ops }] = [makeBuffer(capacity), makeModel(capacity)];
    for (const [op, ...args] of steps) {
      const call = () => op.endsWith("=") ? buffer[op.slice(0, -1)] = args[0] : buffer[op](...args);
      const expected = ops[op](...args);
      if (expected === THROWS) assertThrows(call, op === "reset" ? Error : RangeError);
      else if (expected === undefined) call();
      else assertEquals(call(), expected, op);
      assertEquals(stateOf(buffer), state, op);
    }
  });
}

const cursorState = (it) => ({
  bytes: [...it.array],
  position: it.position,
  limit: it.limit,
  mark: it.markValue,
  written: it.toByteArray().length,
});

describe("random operations agree with a plain array", () => {
  it("on a fixed IoBuffer", () => agrees((size) => IoBuffer.allocate(size), (size) => cursorModel(size), cursorState));

  it("on an expanding IoBuffer", () =>
    agrees(
      (size) => IoBuffer.allocate(size, { autoExpand: true, maxCapacity: MAX }),
      (size) => cursorModel(size, "to the end"),
      cursorState,
    ));

  it("on a GrowableByteBuffer", () =>
    agrees(
      (size) => GrowableByteBuffer.allocate(size, { maxCapacity: MAX }),
      (size) => cursorModel(size, "to the capacity"),
      cursorState,
    ));

  it("on a GrowableDataBuffer", () =>
    agrees(
      (size) => new GrowableDataBuffer({ valueCapacity: size, objectCapacity: size, maxCapacity: MAX }),
      lanesModel,
      (it) => ({
        values: [...it.toLanes().values],
        objects: it.toLanes().objects,
        read: it.readValuePosition,
        objectRead: it.readObjectPosition,
      }),
    ));
});
