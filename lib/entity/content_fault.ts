import { ContentTooLongError } from "../errors.ts";
import type { HttpEntity } from "./entity.ts";
import { HttpEntityWrapper } from "./entity_wrapper.ts";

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
