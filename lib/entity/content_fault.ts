import { ContentTooLongError } from "../errors.ts";
import type { HttpEntity } from "./entity.ts";
import { HttpEntityWrapper } from "./entity_wrapper.ts";
import { canDecode } from "./text.ts";

interface Fault {
  readonly entity: object | null;
  readonly status: number;
}

const faults = /* @__PURE__ */ new WeakMap<object, Fault>();

/** Records that `error` lies in the content of `entity`, and returns it. */
export function blame(error: Error, entity: HttpEntity | null, status: 400 | 415): Error {
  faults.set(error, { entity, status });
  return error;
}

/** Records who is at fault for text that could not be decoded in its `declared` charset, or else in the default. */
export function blameText(error: Error, entity: HttpEntity | null, declared: string, defaultCharset: string): Error {
  if (canDecode(declared || defaultCharset)) return blame(error, entity, 400);
  // An unknown default is the caller's mistake, not the sender's.
  return declared ? blame(error, entity, 415) : error;
}

/**
 * Gives 400, 413 or 415 if `error` came of reading this very entity, or a wrapper of it. The same error from any other
 * body, such as an upstream's, is not the client's doing. Pass `null` for a request without a body, which is not valid
 * JSON either.
 */
export function contentFaultStatus(error: unknown, entity: HttpEntity | null): number | undefined {
  const fault = error instanceof ContentTooLongError ? error : faults.get(error as object);
  return fault && innermost(fault.entity) === innermost(entity) ? fault.status : undefined;
}

function innermost(entity: object | null): object | null {
  return entity instanceof HttpEntityWrapper ? innermost(entity.wrappedEntity) : entity ?? null;
}
