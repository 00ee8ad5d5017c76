// Making a `Request` is most of what serving a Fetch handler costs, and passing it a signal doubles that. So where the
// runtime allows it, a GET makes the `Request` and the signal only when they are needed.
import type { Header } from "../../header/header.ts";
import { toWebHeaders } from "../../header/header_list.ts";
import { heldBy } from "../request.ts";

/** Gives the signal of an exchange, which is made on first use. */
interface Serving {
  readonly signal: AbortSignal;
}

let isPossible: boolean | undefined;

/** Tells whether a stand-in passes for a `Request` in this runtime. */
export function canDefer(): boolean {
  return isPossible ??= prepare();
}

/** Makes a stand-in for a GET. Call it only if {@linkcode canDefer} says so. */
export function deferredRequest(url: string, fields: readonly Header[], serving: Serving): Request {
  return new DeferredRequest(url, fields, serving) as unknown as Request;
}

type Members = Record<PropertyKey, unknown>;

/** Leads to the state of a stand-in. A private field would be out of reach behind a `Proxy`. */
const STATE = /* @__PURE__ */ Symbol("state");

interface State {
  readonly url: string;
  readonly fields: readonly Header[];
  readonly serving: Serving;
  headers: Headers | undefined;
  real: Request | undefined;
}

/**
 * A GET that knows its URL, headers and signal, and passes all else to a real `Request` that it makes on demand.
 *
 * The runtime's own code must take it for what it stands for. That can be so only where a `Request` keeps its state
 * under symbols, which are passed on too.
 */
class DeferredRequest {
  declare readonly [STATE]: State;

  constructor(url: string, fields: readonly Header[], serving: Serving) {
    this[STATE] = { url, fields, serving, headers: undefined, real: undefined };
  }

  get method(): string {
    return "GET";
  }

  get url(): string {
    return this[STATE].url;
  }

  get headers(): Headers {
    return headersOf(this[STATE]);
  }

  get body(): null {
    return null;
  }

  get signal(): AbortSignal {
    return this[STATE].serving.signal;
  }
}

function headersOf(state: State): Headers {
  return state.headers ??= toWebHeaders(state.fields);
}

/** The handler holds only the stand-in's headers, and may have changed them since the last call. */
function realize(state: State): Members {
  const { signal } = state.serving;
  const { headers } = state.real ??= heldBy(signal, new Request(state.url, { signal }));
  for (const name of [...headers.keys()]) headers.delete(name);
  headersOf(state).forEach((value, name) => headers.append(name, value));
  return state.real as unknown as Members;
}

function passOn(key: PropertyKey): void {
  const isMethod = typeof Object.getOwnPropertyDescriptor(Request.prototype, key)?.value === "function";
  function call(this: DeferredRequest, ...args: unknown[]): unknown {
    const real = realize(this[STATE]);
    return Reflect.apply(real[key] as () => unknown, real, args);
  }
  function get(this: DeferredRequest): unknown {
    const real = realize(this[STATE]);
    // A change to the real one's headers would be lost.
    return real[key] === real.headers ? headersOf(this[STATE]) : real[key];
  }
  function set(this: DeferredRequest, value: unknown): void {
    realize(this[STATE])[key] = value;
  }
  const access = isMethod ? { value: call, writable: true } : { get, set };
  Object.defineProperty(DeferredRequest.prototype, key, { ...access, configurable: true });
}

/** Makes the stand-in a kind of `Request`, and tells whether it behaves as a real one in this runtime. */
function prepare(): boolean {
  const url = "http://probe/";
  const { prototype } = DeferredRequest;
  for (const key of [...Object.getOwnPropertySymbols(new Request(url)), ...Reflect.ownKeys(Request.prototype)]) {
    if (!Object.hasOwn(prototype, key) && key !== Symbol.toStringTag) passOn(key);
  }
  Object.defineProperty(Object.setPrototypeOf(prototype, Request.prototype), "constructor", { value: Request });
  return passesForRequest(deferredRequest(url, [], new AbortController()), url);
}

/** Uses a GET of `url` in each way that can reach past its own members, as frameworks and their proxies do. */
function passesForRequest(request: Request, url: string): boolean {
  const inherited = <K extends keyof Request>(key: K, from: Request) => Reflect.get(Request.prototype, key, from);
  try {
    return [request, new Proxy(request, {}), Object.create(request) as Request].every((form, index) => {
      inherited("headers", form).set("a", `${index}`);
      const copies = [
        form,
        form.clone(),
        Request.prototype.clone.call(form),
        new Request(form),
        new Request(url, form),
      ];
      return inherited("url", form) === url && inherited("method", form) === "GET" &&
        !inherited("signal", form).aborted && !inherited("bodyUsed", form) &&
        copies.every((copy) => copy.url === url && copy.headers.get("a") === `${index}`);
    });
  } catch {
    return false;
  }
}
