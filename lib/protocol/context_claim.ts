import { HttpContext } from "./context.ts";

/** What belongs to one exchange. All else on a context belongs to the session. */
const OF_THE_EXCHANGE: ReadonlySet<PropertyKey> = /* @__PURE__ */ new Set<keyof HttpContext>([
  "connection",
  "request",
  "response",
  "targetHost",
  "isSecure",
  "remoteAddr",
  "requestIP",
  "onUpgrade",
  "takeOver",
  "completed",
  "completion",
  "signal",
  "departureController",
  "isClaimed",
]);

/**
 * Gives the context for an exchange: the user's own, or a view of it while another exchange is using that.
 *
 * A view has its own request, target and so on. The attributes, and whatever a subclass adds, are the shared ones.
 */
export function claimContext(shared: HttpContext = new HttpContext()): HttpContext {
  const context = shared.isClaimed ? viewOf(shared) : shared;
  context.isClaimed = true;
  return context;
}

/** Ends a claim. The user's context is left showing the exchange, unless another is still using it. */
export function releaseContext(context: HttpContext, shared: HttpContext = context): void {
  context.isClaimed = false;
  if (context === shared || shared.isClaimed) return;
  const { connection, request, response, targetHost } = context;
  Object.assign(shared, { connection, request, response, targetHost });
}

function viewOf(shared: HttpContext): HttpContext {
  const own = new HttpContext();
  own.targetHost = shared.targetHost;
  own.isSecure = shared.isSecure;
  const holderOf = (key: PropertyKey) => OF_THE_EXCHANGE.has(key) ? own : shared;
  return new Proxy(shared, {
    get(_, key) {
      const holder = holderOf(key);
      const value = Reflect.get(holder, key);
      // A method that uses private fields works only on the object that has them.
      const isMethod = typeof value === "function" && key !== "constructor" && !Object.hasOwn(holder, key);
      if (!isMethod) return value;
      return function (this: HttpContext, ...args: unknown[]): unknown {
        const result = value.apply(holder, args);
        return result === holder ? this : result;
      };
    },
    set: (_, key, value) => Reflect.set(holderOf(key), key, value),
  });
}
