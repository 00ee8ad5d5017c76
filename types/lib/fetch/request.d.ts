import { BasicHttpRequest } from "../message/request.js";
/**
 * Makes a Fetch `Request`, with a URL from the target and `Host`. Fetch allows a GET or a HEAD no body.
 *
 * `secure` says whether the request came over TLS. If it is left out, a target that is a whole URL keeps its scheme.
 * It throws `TypeError` for a target of another scheme, or whose path has a dot segment or a backslash.
 */ export declare function toFetchRequest(request: BasicHttpRequest, options?: {
  secure?: boolean;
}): Request;
/** Makes a request of a Fetch `Request`, taking over its body. */ export declare function fromFetchRequest(request: Request): BasicHttpRequest;
