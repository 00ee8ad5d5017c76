/**
 * Growable binary buffers, and an HTTP/1.1 toolkit built on them, for any JavaScript runtime.
 *
 * Nothing here opens a socket or needs a permission; `@wirekit/core/net` has the client and the server.
 *
 * @example
 * ```ts
 * import { ResponseDecoder } from "@wirekit/core";
 * import { assert, assertEquals } from "@std/assert";
 *
 * const decoder = new ResponseDecoder();
 * decoder.feed(new TextEncoder().encode("HTTP/1.1 204 No Content\r\nX-Trace: b\r\nx-trace: a\r\n\r\n"));
 * const event = decoder.next();
 * assert(event?.type === "head");
 * assertEquals(event.message.headers.join(" | "), "X-Trace: b | x-trace: a");
 * ```
 *
 * @module
 */

export * from "./lib/buffer/mod.ts";
export * from "./lib/errors.ts";
export * from "./lib/header/mod.ts";
export * from "./lib/entity/mod.ts";
export * from "./lib/message/mod.ts";
export * from "./lib/codec/mod.ts";
export * from "./lib/connection/mod.ts";
export * from "./lib/fetch/mod.ts";
export * from "./lib/protocol/mod.ts";
export * from "./lib/pool/mod.ts";
