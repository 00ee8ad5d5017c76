/**
 * Growable binary buffers, and an HTTP/1.1 toolkit built on them, for any JavaScript runtime.
 *
 * Nothing here opens a socket or needs a permission; `@wirekit/core/net` has the client and the server.
 *
 * @module
 */ export * from "./lib/buffer/mod.js";
export * from "./lib/errors.js";
export * from "./lib/header/mod.js";
export * from "./lib/entity/mod.js";
export * from "./lib/message/mod.js";
export * from "./lib/codec/mod.js";
export * from "./lib/connection/mod.js";
export * from "./lib/fetch/mod.js";
export * from "./lib/protocol/mod.js";
export * from "./lib/pool/mod.js";
