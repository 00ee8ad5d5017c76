export type { Fetch } from "./client_fetch.ts";
export { fromFetchRequest, toFetchRequest } from "./request.ts";
export { type FetchResponseOptions, fromFetchResponse, toFetchResponse } from "./response.ts";
