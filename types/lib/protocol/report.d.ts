import type { HttpContext } from "./context.js";
/** Hears of a failed exchange, after which the service carries on. */ export type ErrorListener = (error: unknown, context: HttpContext) => void;
