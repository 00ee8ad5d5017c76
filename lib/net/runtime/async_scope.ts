import type { AsyncScope } from "../../protocol/service_host.ts";

/**
 * Captures the async context of the caller: the stores of `AsyncLocalStorage`, and with them that of OpenTelemetry.
 *
 * Work that runs in the scope starts in that context, and leaves no change behind, not even by `enterWith`.
 */
export async function captureScope(): Promise<AsyncScope> {
  const { AsyncResource } = await import("node:async_hooks");
  const newResource = () => new AsyncResource("WIREKIT_REQUEST");
  const captured = newResource();
  // Node before 24 keeps stores on the resource itself, where `enterWith` changes them. So each run gets a copy there.
  // Deno and Bun never change a captured context, and in Deno a copy would cost a tenth of a request.
  return "Deno" in globalThis || "Bun" in globalThis
    ? (work, target, argument) => captured.runInAsyncScope(work, target, argument)
    : (work, target, argument) => captured.runInAsyncScope(newResource).runInAsyncScope(work, target, argument);
}
