export { HttpContext } from "./context.ts";
export { HttpRequestExecutor } from "./executor.ts";
export { type FetchHandlerOptions, fromFetchHandler } from "./fetch_handler.ts";
export {
  type HttpAnswer,
  type HttpHandler,
  type HttpRequestHandler,
  type HttpRequestHandlerMapper,
  UriHttpRequestHandlerMapper,
} from "./handler_mapper.ts";
export { removeHopByHopHeaders } from "./hop_by_hop.ts";
export {
  type HttpRequestInterceptor,
  type HttpResponseInterceptor,
  requestConnControl,
  requestContent,
  requestDate,
  requestExpectContinue,
  requestTargetHost,
  requestUserAgent,
  responseConnControl,
  responseContent,
  responseDate,
  responseServer,
} from "./interceptors.ts";
export { HttpProcessor, type HttpProcessorOptions } from "./processor.ts";
export type { ErrorListener } from "./report.ts";
export type { ExecuteOptions, HttpRequestExecutorOptions } from "./requester.ts";
export { type ConnectionReuseStrategy, DefaultConnectionReuseStrategy } from "./reuse_strategy.ts";
export { HttpService, type HttpServiceOptions } from "./service.ts";
