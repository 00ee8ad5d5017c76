// Making a `Request` is most of what the bridge costs, and passing it a signal doubles that. So where the runtime allows
// it, a GET makes both only when they are needed.
import type { HttpEntity } from "../entity/entity.ts";
import type { Header } from "../header/header.ts";
import { toWebHeaders } from "../header/header_list.ts";
import type { BasicHttpRequest } from "../message/request.ts";
import { buildRequest, heldBy } from "./request.ts";
import { urlOf } from "./url.ts";

/** What a served request needs of its exchange. */
export interface Serving {
  readonly isSecure: boolean;
  readonly signal: AbortSignal;
}

/** Makes the `Request` that a Fetch handler is given, with `entity` as its body. */
export function servedRequest(request: BasicHttpRequest, entity: HttpEntity | null, serving: Serving): Request {
  if (request.method === "GET" && (canDefer ??= DeferredRequest.prepare())) {
    const { href } = new URL(urlOf(request, serving.isSecure));
    return new DeferredRequest(href, request.headers, serving) as unknown as Request;
  }
  return heldBy(serving.signal, buildRequest(request, serving.isSecure, entity, serving.signal));
}

let canDefer: boolean | undefined;

type Members = Record<PropertyKey, unknown>;

/**
 * A GET that knows its URL, headers and signal, and passes all else to a real `Request` that it makes on demand.
 *
 * The runtime's own `fetch` and `new Request` must take it for what it stands for. Bun's read the public members, and
 * those of Deno and Node 20 read symbols, which are passed on too.
 */
class DeferredRequest {
  #url: string;
  #fields: readonly Header[];
  #serving: Serving;
  #headers: Headers | undefined;
  #real: Request | undefined;

  constructor(url: string, fields: readonly Header[], serving: Serving) {
    this.#url = url;
    this.#fields = fields;
    this.#serving = serving;
  }

  /** Makes this class a kind of `Request`, and tells whether the runtime accepts it as one. */
  static prepare(): boolean {
    const url = "http://probe/";
    const slots = Object.getOwnPropertySymbols(new Request(url));
    const { prototype } = DeferredRequest;
    for (const key of [...slots, ...Reflect.ownKeys(Request.prototype)]) {
      if (!Object.hasOwn(prototype, key) && key !== Symbol.toStringTag) DeferredRequest.#passOn(key);
    }
    Object.defineProperty(Object.setPrototypeOf(prototype, Request.prototype), "constructor", { value: Request });
    try {
      const serving = { isSecure: false, signal: new AbortController().signal };
      const copy = new Request(new DeferredRequest(url, [{ name: "a", value: "b" }], serving) as unknown as Request);
      return copy.url === url && copy.headers.get("a") === "b";
    } catch {
      return false;
    }
  }

  static #passOn(key: PropertyKey): void {
    const isMethod = typeof Object.getOwnPropertyDescriptor(Request.prototype, key)?.value === "function";
    function call(this: DeferredRequest, ...args: unknown[]): unknown {
      const real = this.#realize();
      return Reflect.apply(real[key] as () => unknown, real, args);
    }
    function get(this: DeferredRequest): unknown {
      return this.#realize()[key];
    }
    function set(this: DeferredRequest, value: unknown): void {
      this.#realize()[key] = value;
    }
    Object.defineProperty(DeferredRequest.prototype, key, isMethod ? { value: call, writable: true } : { get, set });
  }

  get method(): string {
    return "GET";
  }

  get url(): string {
    return this.#url;
  }

  get headers(): Headers {
    return this.#headers ??= toWebHeaders(this.#fields);
  }

  get body(): null {
    return null;
  }

  get signal(): AbortSignal {
    return this.#serving.signal;
  }

  /** The handler holds only this object's headers, and may have changed them since the last call. */
  #realize(): Members {
    const { signal } = this;
    const { headers } = this.#real ??= heldBy(signal, new Request(this.#url, { signal }));
    for (const name of [...headers.keys()]) headers.delete(name);
    this.headers.forEach((value, name) => headers.append(name, value));
    return this.#real as unknown as Members;
  }
}
