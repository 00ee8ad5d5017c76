import { assert, assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { CursorBuffer, IoBuffer, IoBufferWrapper } from "@wirekit/core/buffer";
import { hex, unhex } from "../support/wire.ts";

describe("IoBufferWrapper", () => {
  it("passes every member of IoBuffer to its parent", () => {
    assertEquals(Reflect.ownKeys(IoBuffer.allocate(1)), [], "A public field could not be forwarded");
    const members = [IoBuffer, CursorBuffer].flatMap((type) =>
      Object.entries(Object.getOwnPropertyDescriptors(type.prototype))
    )
      .filter(([name]) => name !== "constructor");
    assert(members.length > 140);
    for (const [name, { get, set }] of members) {
      const parent = IoBuffer.allocate(1);
      const wrapper = new IoBufferWrapper(parent);
      Object.defineProperty(parent, name, { writable: true, value: get ? "read" : (...args) => args });
      assertEquals(get ? wrapper[name] : wrapper[name](1, 2), get ? "read" : [1, 2], name);
      if (set) assertEquals(wrapper[name] = "written", parent[name], name);
    }
  });

  it("keeps chains on the wrapper, where overrides see them", () => {
    const calls = [];
    class Logging extends IoBufferWrapper {
      putByte(value) {
        calls.push(value);
        return super.putByte(value);
      }
      free() {
        calls.push("free");
      }
    }
    {
      using wrapper = new Logging(new IoBufferWrapper(IoBuffer.allocate(8)));
      assertStrictEquals(wrapper.putShort(1).putByte(2).flip(), wrapper);
      assertEquals(hex(wrapper.parentBuffer.toByteArray()), "000102");
    }
    assertEquals(calls, [2, "free"]);
  });

  it("serves as the argument of another buffer", () => {
    const wrapper = new IoBufferWrapper(IoBuffer.wrap(unhex("0102")));
    assert(IoBuffer.wrap(unhex("0102")).equals(wrapper));
    assertEquals([hex(IoBuffer.allocate(2).putBytes(wrapper).array), wrapper.remaining], ["0102", 0]);
    assertThrows(() => new IoBufferWrapper(null), TypeError);
  });
});
