import type { AsyncResource } from "node:async_hooks";
import type { AsyncScope, ServiceHost } from "../../protocol/service_host.ts";

/** A scope, and how it is best entered. */
export type CapturedScope = Pick<ServiceHost, "scope" | "prefersMicrotask">;

const RESOURCE_TYPE = "WIREKIT_REQUEST";

/**
 * Captures the async context of the caller: the stores of `AsyncLocalStorage`, and with them that of OpenTelemetry.
 *
 * Work that runs in the scope starts in that context, and leaves no change behind, not even by `enterWith`.
 */
export async function captureScope(): Promise<CapturedScope> {
  const direct = "Deno" in globalThis && denoScope();
  if (direct) return { scope: direct, prefersMicrotask: false };
  const { AsyncResource } = await import("node:async_hooks");
  if (!("Bun" in globalThis)) {
    // Within a socket's callback, entering a resource costs Node several times as much as in a microtask.
    return { scope: renewingScope(() => new AsyncResource(RESOURCE_TYPE)), prefersMicrotask: !("Deno" in globalThis) };
  }
  const resource = new AsyncResource(RESOURCE_TYPE);
  return {
    scope: (work, target, argument) => resource.runInAsyncScope(work, target, argument),
    prefersMicrotask: false,
  };
}

/**
 * Node before 24 keeps stores on the resource itself, where `enterWith` changes them. So a resource is used only once,
 * and its successor is copied from it before the work can change anything.
 */
function renewingScope(newResource: () => AsyncResource): AsyncScope {
  let next = newResource();
  function enter<T, A, R>(work: (this: T, argument: A) => R, target: T, argument: A): R {
    next = newResource();
    return work.call(target, argument);
  }
  return (work, target, argument) => next.runInAsyncScope(enter, undefined, work, target, argument) as never;
}

/** What is used here of Deno's core. */
interface DenoCore {
  getAsyncContext(): unknown;
  setAsyncContext(context: unknown): void;
  AsyncVariable: new () => { enter(value: unknown): unknown; get(): unknown };
}

/** Swaps the context as Deno's `AsyncResource` does, without its costly bookkeeping, if a probe shows that this works. */
function denoScope(): AsyncScope | undefined {
  try {
    const { internal } = Deno as unknown as { internal: symbol };
    const { core } = (Deno as unknown as Record<symbol, { core: DenoCore }>)[internal];
    const { getAsyncContext, setAsyncContext } = core;
    const captured = getAsyncContext();
    const scope: AsyncScope = (work, target, argument) => {
      const outer = getAsyncContext();
      setAsyncContext(captured);
      try {
        return work.call(target, argument);
      } finally {
        setAsyncContext(outer);
      }
    };
    const variable = new core.AsyncVariable();
    const isolates = scope(
      (value) => {
        variable.enter(value);
        return scope(variable.get, variable, undefined) === undefined && variable.get() === value;
      },
      undefined,
      "probe",
    );
    return isolates && variable.get() === undefined ? scope : undefined;
  } catch {
    return undefined;
  }
}
