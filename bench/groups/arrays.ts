import { IOBuffer } from "iobuffer";
import { Buffer } from "node:buffer";
import { ByteReader, GrowableByteBuffer, GrowableDataBuffer } from "@wirekit/core/buffer";
import type { Group } from "../group.ts";

const COUNT = 20_000;
const LITTLE = { order: "little-endian" } as const;

const floats = Float32Array.from({ length: COUNT }, (_, i) => Math.sin(i));
const shorts = Int16Array.from(floats, (value) => 32767 * value);

const [floatsLE, floatsBE, shortsLE] = [4, 4, 2].map((width) => Buffer.alloc(width * COUNT));
for (let i = 0; i < COUNT; i++) {
  floatsLE.writeFloatLE(floats[i], 4 * i);
  floatsBE.writeFloatBE(floats[i], 4 * i);
  shortsLE.writeInt16LE(shorts[i], 2 * i);
}

const floatsRead: Group = {
  name: "20,000 little-endian floats read",
  target: 0.9,
  sliceTime: 20,
  peers: { iobuffer: () => new IOBuffer(floatsLE).readArray(COUNT, "float32") },
  ours: { ByteReader: () => new ByteReader(floatsLE, LITTLE).getArray(Float32Array, COUNT) },
};

const shortsRead: Group = {
  name: "20,000 little-endian shorts read",
  target: 0.9,
  sliceTime: 20,
  peers: { iobuffer: () => new IOBuffer(shortsLE).readArray(COUNT, "int16") },
  ours: { ByteReader: () => new ByteReader(shortsLE, LITTLE).getArray(Int16Array, COUNT) },
};

const [plain, out] = [new Uint8Array(4 * COUNT), new GrowableByteBuffer(LITTLE)];

const floatsWritten: Group = {
  name: "20,000 little-endian floats written",
  target: 0.8,
  digest: (bytesOf: () => Uint8Array) => bytesOf(),
  peers: {
    "a copy of the bytes"() {
      plain.set(new Uint8Array(floats.buffer, floats.byteOffset, floats.byteLength));
      return () => plain;
    },
  },
  ours: {
    GrowableByteBuffer() {
      out.clear().putArray(floats);
      return () => out.toByteArray();
    },
  },
};

const swapped: Group = {
  name: "20,000 big-endian floats read",
  target: { Deno: 0.5, Bun: 0.2, Node: 0.5 },
  sliceTime: 20,
  peers: {
    "a copy and swap32"() {
      const { buffer } = new Uint8Array(floatsBE);
      Buffer.from(buffer).swap32();
      return new Float32Array(buffer);
    },
  },
  ours: { ByteReader: () => new ByteReader(floatsBE).getArray(Float32Array, COUNT) },
};

const MATRICES = 10_000;
const recording = new GrowableDataBuffer();
for (let i = 0; i < MATRICES; i++) recording.putFloats(floats.subarray(i, i + 6));

const matrix = new Float32Array(6);
const weighMatrix = () => matrix[0] * matrix[3] - matrix[1] * matrix[2] + matrix[4] - matrix[5];

const matrices: Group = {
  name: "10,000 matrices of six floats replayed into one array",
  target: 1,
  peers: {
    "six getFloat"() {
      let sum = 0;
      recording.restore();
      for (let i = 0; i < MATRICES; i++) {
        for (let k = 0; k < 6; k++) matrix[k] = recording.getFloat();
        sum += weighMatrix();
      }
      return sum;
    },
  },
  ours: {
    GrowableDataBuffer() {
      let sum = 0;
      recording.restore();
      for (let i = 0; i < MATRICES; i++) {
        recording.getArray(matrix);
        sum += weighMatrix();
      }
      return sum;
    },
  },
};

export const arrayGroups: Group[] = [floatsRead, shortsRead, floatsWritten, swapped, matrices];
