import type { BasicHeader } from "../header/header.ts";
import type { HttpMessage } from "../message/message.ts";

/**
 * A step of a message: its head, any number of pieces of its body, and its end.
 *
 * @category Codec
 */
export type DecoderEvent<T extends HttpMessage> =
  | { type: "head"; message: T }
  | { type: "data"; bytes: Uint8Array }
  | { type: "end"; trailers: BasicHeader[] };

/**
 * An event of a decoder's stream, which also passes on the bytes after a 101 or a CONNECT.
 *
 * @category Codec
 */
export type DecoderStreamEvent<T extends HttpMessage> = DecoderEvent<T> | { type: "tunnel"; bytes: Uint8Array };
