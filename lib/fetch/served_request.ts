import type { HttpEntity } from "../entity/entity.ts";
import type { BasicHttpRequest } from "../message/request.ts";
import { buildRequest, heldBy } from "./request.ts";
import { canDefer, deferredRequest } from "./runtime/deferred_request.ts";
import { urlOf } from "./url.ts";

/** What a served request needs of its exchange. */
export interface Serving {
  readonly isSecure: boolean;
  readonly signal: AbortSignal;
}

/** Makes the `Request` that a Fetch handler is given, with `entity` as its body. */
export function servedRequest(request: BasicHttpRequest, entity: HttpEntity | null, serving: Serving): Request {
  if (request.method === "GET" && canDefer()) {
    return deferredRequest(new URL(urlOf(request, serving.isSecure)).href, request.headers, serving);
  }
  return heldBy(serving.signal, buildRequest(request, serving.isSecure, entity, serving.signal));
}
