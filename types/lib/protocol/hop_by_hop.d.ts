import { type HttpMessage } from "../message/message.js";
/**
 * Removes the headers that concern only one connection, as a proxy must (RFC 9110, section 7.6.1).
 *
 * A `Transfer-Encoding` with more than `chunked` stays, since the body is still in that coding.
 */ export declare function removeHopByHopHeaders<T extends HttpMessage>(message: T): T;
