import {
  assert,
  assertEquals,
  assertFalse,
  assertMatch,
  assertRejects,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  BufferDataError,
  BufferOverflowError,
  BufferUnderflowError,
  CachedBufferAllocator,
  IllegalStateError,
  IoBuffer,
} from "@wirekit/core/buffer";
import { itMatchesVectors } from "../support/vectors.ts";
import { bytes, hex, streamOf, text, textOf, unhex } from "../support/wire.ts";

const growing = (options = {}) => IoBuffer.allocate(0, { autoExpand: true, ...options });
const cursor = (io) => [io.position, io.limit, io.capacity];

describe("IoBuffer", () => {
  itMatchesVectors("encodes as MINA does", "io-buffer-codec", ({ capacity, order, writes, hex: digits, reads }) => {
    const io = IoBuffer.allocate(capacity, { order, autoExpand: true });
    for (const { op, args } of writes) io[op](...args);
    assertEquals(hex(io.flip().viewRemaining()), digits);
    for (const { op, args, result } of reads) assertEquals(io[op](...args), result, op);
  });

  itMatchesVectors("moves its cursor as MINA does", "io-buffer-cursor", ({ capacity, steps }) => {
    const io = IoBuffer.allocate(capacity);
    for (const { op, args, result, throws, position, limit } of steps) {
      const call = () => op.endsWith("=") ? io[op.slice(0, -1)] = args[0] : io[op](...args);
      if (throws) {
        assertMatch(assertThrows(call, Error).name, /^(RangeError|Buffer(Over|Under)flowError|InvalidMarkError)$/);
      } else if (result === undefined) call();
      else assertEquals(call(), result, op);
      assertEquals([io.position, io.limit], [position, limit], op);
    }
  });

  it("is fixed until autoExpand is set, and again once it is unset", () => {
    const io = IoBuffer.allocate(3);
    assertThrows(() => io.putInt(1), BufferOverflowError, "Cannot write 4 bytes at position 0");
    io.autoExpand = true;
    assertEquals([cursor(io.putInt(1).putByte(1)), io.autoExpand], [[5, 5, 6], true]);
    io.autoExpand = false;
    assertThrows(() => io.putByte(1), BufferOverflowError);
  });

  it("expands on request, keeping the cursor", () => {
    const io = IoBuffer.allocate(8).putShort(1).flip().skip(1).mark();
    assertEquals([cursor(io.expand(1)), cursor(io.expand(4)), cursor(io.expand(4, 20))], [[1, 2, 8], [1, 5, 8], [
      1,
      24,
      24,
    ]]);
    io.capacity = 30;
    io.capacity = 2;
    assertEquals([cursor(io), io.markValue, io.getByte()], [[1, 24, 30], 1, 1]);
  });

  it("shrinks by halves down to its limit and its minimum", () => {
    const io = IoBuffer.allocate(36).fill(7, 7).flip().skip(2).mark();
    assertEquals([io.shrink().capacity, io.minimumCapacity, io.markValue], [36, 36, 2]);
    io.minimumCapacity = 8;
    assertEquals([cursor(io.shrink()), io.markValue, io.getByte()], [[2, 7, 9], -1, 7]);
  });

  it("shrinks on compact with autoShrink, and can grow again", () => {
    const io = IoBuffer.allocate(4, { autoExpand: true }).fill(60).putInt(0x01020304).flip().skip(61);
    io.autoShrink = true;
    assertEquals([cursor(io.compact()), io.autoShrink], [[3, 7, 7], true]);
    assertEquals(hex(io.putLong(5).toByteArray()), "0203040000000000000005");
  });

  it("lets no derived buffer change capacity", () => {
    const io = growing().putInt(0x01020304).flip();
    const part = io.getSlice(2);
    assertEquals([part.getShort(), io.position, io.getSliceAt(1, 2).getShort(), io.isDerived], [
      0x0102,
      2,
      0x0203,
      false,
    ]);
    assertThrows(() => io.getSlice(3), BufferUnderflowError);
    assertThrows(() => part.putByte(1), BufferOverflowError);
    for (const derived of [part, io.slice(), io.duplicate()]) {
      assert(derived.isDerived);
      for (
        const resize of [
          () => derived.autoExpand = true,
          () => derived.autoShrink = true,
          () => derived.expand(9),
          () => derived.shrink(),
          () => derived.capacity = 9,
        ]
      ) {
        assertThrows(resize, IllegalStateError);
      }
    }
  });

  it("writes 24-bit integers in both orders", () => {
    for (const [order, digits] of [["big-endian", "fffffe800102"], ["little-endian", "feffff020180"]]) {
      const io = growing({ order }).putMediumInt(-2).putUnsignedMediumInt(0).putUnsignedMediumIntAt(3, 0x800102).flip();
      assertEquals([hex(io.toByteArray()), io.getMediumInt(), io.getMediumIntAt(3), io.getUnsignedMediumInt()], [
        digits,
        -2,
        -0x7ffefe,
        0x800102,
      ]);
    }
    for (const unfit of [2 ** 24, -(2 ** 23) - 1]) assertThrows(() => growing().putMediumInt(unfit), RangeError);
    assertThrows(() => growing().putUnsignedMediumInt(-1), RangeError);
  });

  it("fills, sweeps, skips, searches and dumps", () => {
    const io = IoBuffer.allocate(6).sweep(0xee).fill(1).fill(0xff, 2).fillAndReset(7, 2).fillAndReset(1);
    assertEquals([io.position, io.rewind().getHexDump(), io.getHexDump(2)], [3, "00 FF FF 00 07 EE", "00 FF..."]);
    assertEquals([io.skip(2).indexOf(-1), io.indexOf(0), io.indexOf(9), io.skip(-2).position], [2, 3, -1, 0]);
    assertThrows(() => io.skip(7), BufferUnderflowError);
    assertThrows(() => io.skip(-1), RangeError);
    assertEquals([io.sweep().getInt(), cursor(growing().skip(5))], [0, [5, 5, 5]]);
  });

  it("writes enums and enum sets of each width", () => {
    const values = Array.from({ length: 200 }, (_, i) => `v${i}`);
    for (const [width, digits] of [["", "c7"], ["Short", "00c7"], ["Int", "000000c7"]]) {
      const io = growing()[`putEnum${width}`]("v199", values).flip();
      assertThrows(() => io[`getEnum${width}`](["only"]), BufferDataError);
      assertEquals([hex(io.toByteArray()), io[`getEnum${width}`](values), io.remaining], [digits, "v199", 0]);
      assertEquals(io[`putEnum${width}At`](0, "v1", values)[`getEnum${width}At`](0, values), "v1");
      assertThrows(() => io[`putEnum${width}`]("other", values), RangeError);
    }
    for (const [width, bits] of [["", 8], ["Short", 16], ["Int", 32], ["Long", 64]]) {
      const set = new Set(["v0", values[bits - 1]]);
      const io = growing()[`putEnumSet${width}`](set, values).flip();
      assertEquals([BigInt(`0x${hex(io.toByteArray())}`), io[`getEnumSet${width}`](values)], [
        2n ** BigInt(bits - 1) + 1n,
        set,
      ]);
      assertEquals(
        io[`putEnumSet${width}At`](0, ["v1", "v2"], values)[`getEnumSet${width}At`](0, ["a", "b"]),
        new Set(["b"]),
      );
      assertThrows(() => io[`putEnumSet${width}`]([values[bits]], values), RangeError);
    }
  });

  it("tells whether prefixed data has arrived, within a maximum", () => {
    assertEquals(
      ["00", "0002aa", "0002aabb"].map((digits) => IoBuffer.wrap(unhex(digits)).prefixedDataAvailable(2, 2)),
      [false, false, true],
    );
    assertThrows(() => IoBuffer.wrap(unhex("03")).prefixedDataAvailable(1, 2), BufferDataError, "maximum is 2");
    assertThrows(() => IoBuffer.wrap(unhex("ffffffff")).prefixedDataAvailable(4), BufferDataError);
    assertThrows(() => growing().prefixedDataAvailable(3), RangeError);
  });

  it("stores objects as JSON or by a codec", () => {
    const codec = { encode: bytes, decode: text };
    const io = growing().putObject({ a: ["é"] }).putObject("\xff", codec).flip();
    assertEquals(io.getObject(), { a: ["é"] });
    assertThrows(() => io.getObject(), BufferDataError, "JSON");
    assertEquals(io.getObject(codec), "\xff");
    assertThrows(() => IoBuffer.wrap(unhex("7fffffff00")).getObject(), BufferUnderflowError);
    assertThrows(() => io.putObject(undefined), TypeError);
  });

  it("works as web streams", async () => {
    const io = growing();
    await streamOf("ab", "c").pipeTo(io.asOutputStream());
    assertEquals([await textOf(io.flip().asInputStream()), io.remaining], ["abc", 0]);
    await assertRejects(() => streamOf("ab").pipeTo(IoBuffer.allocate(1).asOutputStream()), BufferOverflowError);
  });

  it("gives freed storage, wiped, to exactly one new owner", () => {
    const allocator = new CachedBufferAllocator({ maxPoolSize: 1, maxCachedBufferSize: 64 });
    const allocate = (size) => IoBuffer.allocate(size, { allocator });
    const [first, surplus, large] = [allocate(60).putInt(-1), allocate(60), allocate(65)];
    const [memory, ...others] = [first, surplus, large].map((io) => io.array);
    for (const io of [first, first, surplus, large]) io[Symbol.dispose]();
    allocator.free(memory);
    const second = allocate(64);
    assertStrictEquals(second.array.buffer, memory.buffer);
    assertEquals([second.getInt(), cursor(first)], [0, [0, 0, 0]]);
    for (const size of [60, 65]) {
      assertFalse([memory, ...others].map((it) => it.buffer).includes(allocate(size).array.buffer));
    }
  });

  it("recycles no storage that others can see, by default with IoBuffer.allocator", () => {
    const freed = [];
    const initial = IoBuffer.allocator;
    IoBuffer.allocator = { allocate: (size) => new Uint8Array(size), free: (block) => freed.push(block.length) };
    const buffers = [IoBuffer.allocate(1), IoBuffer.allocate(2), IoBuffer.wrap(new Uint8Array(3))];
    IoBuffer.allocator = initial;
    for (const io of [buffers[1].slice(), ...buffers]) io.free();
    assertEquals(freed, [1]);
  });
});
