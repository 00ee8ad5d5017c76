import type { BasicHttpResponse } from "../message/response.js";
/**
 * Tells for how many milliseconds a connection is safe to reuse, by the response's `Keep-Alive: timeout=N`.
 *
 * It leaves a margin of up to a second, so that a request does not cross the server's close. Without a hint it gives
 * `Infinity`.
 */ export declare function getKeepAliveDuration(response: BasicHttpResponse): number;
