import { BasicHttpResponse } from "../message/response.js";
/** Options for {@linkcode fromFetchResponse}. */ export interface FetchResponseOptions {
  /**
   * Whether the body has been decoded, so that its `Content-Encoding` and `Content-Length` no longer hold and are
   * dropped. Default: what this runtime's `fetch` does, and false for a response made with `new Response`.
   */ decoded?: boolean;
}
/**
 * Makes a Fetch `Response`, which allows a status from 200 to 599, and no body for 204, 205 and 304.
 *
 * If it throws, it has closed `response`.
 */ export declare function toFetchResponse(response: BasicHttpResponse): Response;
/** Makes a response of a Fetch `Response`, taking over its body, and saying whether that has been decoded. */ export declare function fromFetchResponse(response: Response, options: FetchResponseOptions | undefined): BasicHttpResponse;
/** Makes a response of a Fetch `Response`, taking over its body. */ export declare function fromFetchResponse(response: Response): BasicHttpResponse;
