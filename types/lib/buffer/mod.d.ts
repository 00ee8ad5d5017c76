/**
 * Growable binary buffers, for any JavaScript runtime.
 *
 * A call that throws changes nothing, so a reader that runs out of data can append more and try again.
 *
 * @module
 */ export { CachedBufferAllocator, type CachedBufferAllocatorOptions, type IoBufferAllocator } from "./allocator.js";
export type { ArrayBufferOptions } from "./array_storage.js";
export { ByteArrayBuffer, type CharSource } from "./byte_array_buffer.js";
export { CharArrayBuffer } from "./char_array_buffer.js";
export type { Charset } from "./encoding/charset.js";
export type { ByteOrder } from "./cursor.js";
export { CursorBuffer } from "./cursor_buffer.js";
export * from "./errors.js";
export { GrowableByteBuffer, type GrowableByteBufferOptions } from "./growable_byte_buffer.js";
export { GrowableDataBuffer, type GrowableDataBufferOptions, type Lanes } from "./growable_data_buffer.js";
export { IoBuffer, type IoBufferOptions } from "./io_buffer.js";
export { IoBufferWrapper } from "./io_buffer_wrapper.js";
export type { ObjectCodec } from "./encoding/object_codec.js";
export type { ScalarView } from "./scalar_view.js";
export type { PrefixLength } from "./encoding/length_prefix.js";
export type { PrefixedStringArguments, PrefixedStringOptions, StringArguments, StringCharset, StringOptions } from "./encoding/string_options.js";
