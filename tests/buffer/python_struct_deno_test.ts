import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { ByteReader, GrowableByteBuffer } from "@wirekit/core/buffer";
import { needs, output } from "../support/machine.ts";
import { hex, unhex } from "../support/wire.ts";

const KINDS = {
  b: Int8Array,
  B: Uint8Array,
  h: Int16Array,
  H: Uint16Array,
  i: Int32Array,
  I: Uint32Array,
  q: BigInt64Array,
  Q: BigUint64Array,
  e: Float16Array,
  f: Float32Array,
  d: Float64Array,
};

const PACK = `import json, struct, sys
def values(code, count):
  bits = 8 * struct.calcsize("<" + code)
  if code in "efd": return [(i - 7) / 4 for i in range(count)]
  return [i * 0x9E3779B97F4A7C15 % 2 ** bits - (2 ** (bits - 1) if code.islower() else 0) for i in range(count)]
print(json.dumps([
  [order, code, struct.pack(f"{mark}5s5s{count}{code}", b"ab", "caf\\xe9!".encode("latin1"), *values(code, count)).hex(),
   [str(it) for it in values(code, count)]]
  for mark, order in [("<", "little-endian"), (">", "big-endian")] for code in sys.argv[1] for count in [5, 1500]]))`;

describe("fields and arrays", () => {
  it("are the bytes that Python's struct packs", needs("python3"), async () => {
    const cases = JSON.parse(await output("python3", ["-c", PACK, Object.keys(KINDS).join("")]));
    assertEquals(cases.length, 44);
    for (const [order, code, digits, texts] of cases) {
      const [format, field] = [{ order, charset: "latin1" }, { fieldSize: 5 }];
      const values = KINDS[code].from(texts, /q/i.test(code) ? BigInt : Number);
      const input = new ByteReader(unhex(digits), format);
      assertEquals([input.getCString(field), input.getCString(field)], ["ab", "café!"]);
      assertEquals(input.getArray(KINDS[code], values.length), values);
      const out = new GrowableByteBuffer(format).putText("ab", field).putText("café!", field).putArray(values);
      assertEquals(hex(out.take()), digits);
    }
  });
});
