export type { Fetch } from "./client_fetch.js";
export { fromFetchRequest, toFetchRequest } from "./request.js";
export { type FetchResponseOptions, fromFetchResponse, toFetchResponse } from "./response.js";
