/**
 * Growable binary buffers, for any JavaScript runtime.
 *
 * A call that throws changes nothing, so a reader that runs out of data can append more and try again.
 *
 * @example
 * ```ts
 * import { GrowableByteBuffer } from "@wirekit/core/buffer";
 * import { assertEquals } from "@std/assert";
 *
 * const buffer = GrowableByteBuffer.allocate(0).putInt(7).putUtf8String("seven").flip();
 * assertEquals([buffer.getInt(), buffer.getUtf8String()], [7, "seven"]);
 * ```
 *
 * @module
 */

export { CachedBufferAllocator, type CachedBufferAllocatorOptions, type IoBufferAllocator } from "./allocator.ts";
export type { ArrayBufferOptions } from "./array_storage.ts";
export { ByteArrayBuffer, type CharSource } from "./byte_array_buffer.ts";
export { CharArrayBuffer } from "./char_array_buffer.ts";
export type { Charset } from "./encoding/charset.ts";
export type { ByteOrder } from "./byte_order.ts";
export { CursorBuffer } from "./cursor_buffer.ts";
export * from "./errors.ts";
export { GrowableByteBuffer, type GrowableByteBufferOptions } from "./growable_byte_buffer.ts";
export { GrowableDataBuffer, type GrowableDataBufferOptions, type Lanes } from "./growable_data_buffer.ts";
export { IoBuffer, type IoBufferOptions } from "./io_buffer.ts";
export { IoBufferWrapper } from "./io_buffer_wrapper.ts";
export type { ObjectCodec } from "./encoding/object_codec.ts";
export type { ScalarView } from "./scalar_view.ts";
export type { PrefixLength } from "./encoding/length_prefix.ts";
export type {
  PrefixedStringArguments,
  PrefixedStringOptions,
  StringArguments,
  StringCharset,
  StringOptions,
} from "./encoding/string_options.ts";
