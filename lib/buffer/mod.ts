/**
 * Growable binary buffers, for any JavaScript runtime.
 *
 * A `GrowableByteBuffer` writes and a `ByteReader` reads. `FrameDecoder` and `StreamReader` run the same reading
 * function on input that arrives in pieces.
 *
 * @example
 * ```ts
 * import { ByteReader, GrowableByteBuffer } from "@wirekit/core/buffer";
 * import { assertEquals } from "@std/assert";
 *
 * const input = new ByteReader(new GrowableByteBuffer().putInt(7).putUtf8String("seven").take());
 * assertEquals([input.getInt(), input.getUtf8String()], [7, "seven"]);
 * ```
 *
 * @module
 */

export type { AbortOptions } from "../internal/abort.ts";
export { CachedBufferAllocator, type CachedBufferAllocatorOptions, type IoBufferAllocator } from "./allocator.ts";
export type { ArrayBufferOptions } from "./common/array_storage.ts";
export { ByteArrayBuffer, type CharSource } from "./byte_array_buffer.ts";
export { CharArrayBuffer } from "./char_array_buffer.ts";
export type { Charset } from "./encoding/charset.ts";
export type { StringCharset } from "./encoding/charset_names.ts";
export type { LengthPrefix } from "./cursor/prefixed_block.ts";
export type { TextOptions } from "./encoding/text_options.ts";
export type { ByteOrder } from "./byte_order.ts";
export { CursorBuffer } from "./cursor_buffer.ts";
export * from "./errors.ts";
export { GrowableByteBuffer, type GrowableByteBufferOptions } from "./growable_byte_buffer.ts";
export { GrowableDataBuffer, type GrowableDataBufferOptions, type Lanes } from "./growable_data_buffer.ts";
export { IoBuffer, type IoBufferOptions } from "./io_buffer.ts";
export { IoBufferWrapper } from "./io_buffer_wrapper.ts";
export type { ObjectCodec } from "./cursor/object_codec.ts";
export type { ScalarView } from "./scalar_view.ts";
export type { PrefixLength } from "./cursor/length_prefix.ts";
export type {
  PrefixedStringArguments,
  PrefixedStringOptions,
  StringArguments,
  StringOptions,
} from "./cursor/string_options.ts";
export { ByteReader, type ByteReaderOptions } from "./reader/byte_reader.ts";
export { FrameDecoder } from "./reader/frame_decoder.ts";
export type { MessageReaderOptions } from "./reader/message_format.ts";
export type { StreamSource } from "./reader/source/stream_source.ts";
export { StreamReader } from "./reader/stream_reader.ts";
