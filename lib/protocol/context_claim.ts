import { HttpContext, isAddress } from "./context.ts";
import { STATE } from "./context_state.ts";

/** What belongs to one exchange. All else on a context belongs to the session. */
const OF_THE_EXCHANGE: ReadonlySet<PropertyKey> = /* @__PURE__ */ new Set<keyof HttpContext>([
  "connection",
  "request",
  "response",
  "targetHost",
  "isSecure",
  "onUpgrade",
  "signal",
  STATE,
]);

/**
 * Gives the context for an exchange: the user's own, or a view of it while another exchange is using that.
 *
 * A view has its own request, target and so on. The attributes, and whatever a subclass adds, are the shared ones.
 */
export function claimContext(shared: HttpContext = new HttpContext()): HttpContext {
  const context = shared[STATE].isClaimed ? viewOf(shared) : shared;
  context[STATE].isClaimed = true;
  return context;
}

/** Ends a claim. The user's context is left showing the exchange, unless another is still using it. */
export function releaseContext(context: HttpContext, shared: HttpContext = context): void {
  context[STATE].isClaimed = false;
  if (context === shared || shared[STATE].isClaimed) return;
  const { connection, request, response, targetHost } = context;
  Object.assign(shared, { connection, request, response, targetHost });
}

function viewOf(shared: HttpContext): HttpContext {
  const own = new HttpContext();
  own.targetHost = shared.targetHost;
  own.isSecure = shared.isSecure;
  return new Proxy(shared, {
    get(_, key) {
      const holder = isOfExchange(shared, key) ? own : shared;
      const value = Reflect.get(holder, key);
      // A method that uses private fields works only on the object that has them.
      const isMethod = typeof value === "function" && key !== "constructor" && !Object.hasOwn(holder, key);
      if (!isMethod) return value;
      return function (this: HttpContext, ...args: unknown[]): unknown {
        const result = value.apply(holder, args);
        return result === holder ? this : result;
      };
    },
    set(_, key, value) {
      const isOwn = key === "remoteAddr" ? isAddress(value) && isOfExchange(shared, key) : OF_THE_EXCHANGE.has(key);
      return Reflect.set(isOwn ? own : shared, key, value);
    },
  });
}

/** Three members belong to the exchange only as long as the user keeps nothing else under their names. */
function isOfExchange(shared: HttpContext, key: PropertyKey): boolean {
  if (key === "remoteAddr") return isAddress(shared.remoteAddr);
  if (key !== "completed" && key !== "requestIP") return OF_THE_EXCHANGE.has(key);
  let definer: object = shared;
  while (!Object.hasOwn(definer, key)) definer = Object.getPrototypeOf(definer);
  return definer === HttpContext.prototype;
}
