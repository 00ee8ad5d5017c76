import { wrongType } from "../internal/checks.ts";
import { CursorBuffer } from "./cursor_buffer.ts";
import { IoBuffer } from "./io_buffer.ts";

/**
 * An `IoBuffer` that passes every operation to another, so that a subclass can override just a few.
 *
 * An override sees the calls made on the wrapper, not those that the parent makes on itself.
 *
 * @category Buffers
 * @example
 * ```ts
 * import { IoBuffer, IoBufferWrapper } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * class Summing extends IoBufferWrapper {
 *   sum = 0;
 *   override putInt(value: number): this {
 *     this.sum += value;
 *     return super.putInt(value);
 *   }
 * }
 *
 * const out = new Summing(IoBuffer.allocate(16)).putInt(2).putByte(0).putInt(3);
 * assertEquals([out.sum, out.parentBuffer.position], [5, 9]);
 * ```
 */
export class IoBufferWrapper extends IoBuffer {
  #parent: IoBuffer;

  /** Wraps `parent`. */
  constructor(parent: IoBuffer) {
    if (!(parent instanceof IoBuffer)) throw wrongType(parent, "an IoBuffer");
    super(0);
    this.#parent = parent;
    // Done on first use rather than on import, so that bundlers can drop the class.
    if (!Object.hasOwn(IoBufferWrapper.prototype, "position")) forwardMembers(IoBufferWrapper.prototype);
  }

  /** The buffer that does the work. */
  get parentBuffer(): IoBuffer {
    return this.#parent;
  }
}

/** Reads the members off the prototypes, so that one added to `IoBuffer` is never missed. */
function forwardMembers(prototype: IoBufferWrapper): void {
  for (const source of [CursorBuffer.prototype, IoBuffer.prototype]) {
    for (const key of Reflect.ownKeys(source)) {
      // Disposing calls `free`, and must reach a subclass's version of it.
      if (key === "constructor" || key === Symbol.dispose) continue;
      Object.defineProperty(prototype, key, forwarder(key, Reflect.getOwnPropertyDescriptor(source, key)!));
    }
  }
}

function forwarder(key: string | symbol, member: PropertyDescriptor): PropertyDescriptor {
  function get(this: IoBufferWrapper): unknown {
    return Reflect.get(this.parentBuffer, key);
  }
  function set(this: IoBufferWrapper, value: unknown): void {
    Reflect.set(this.parentBuffer, key, value);
  }
  function call(this: IoBufferWrapper, ...args: unknown[]): unknown {
    const write = args[1];
    // What writes the prefixed bytes was promised this buffer, with all that a subclass adds.
    if (key === "putPrefixed" && typeof write === "function") args[1] = () => write(this);
    const result = Reflect.apply(Reflect.get(this.parentBuffer, key), this.parentBuffer, args);
    return result === this.parentBuffer ? this : result;
  }
  return member.get ? { ...member, get, set: member.set && set } : { ...member, value: call };
}
