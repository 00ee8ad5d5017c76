/**
 * Calls `work` on `target` in an async context that was captured earlier.
 *
 * @internal
 */
export type AsyncScope = <T, A, R>(work: (this: T, argument: A) => R, target: T, argument: A) => R;

/**
 * What the loops of one server need of that server.
 *
 * @internal
 */
export interface ServiceHost {
  /** The async context in which each request starts. */
  readonly scope: AsyncScope;
  /** Whether the scope is cheaper to enter from a microtask than from the callback of a socket. */
  readonly prefersMicrotask: boolean;
  /** Hears of each request that is not answered at once: with 1 at its start, and with −1 at its end. */
  countPending(change: 1 | -1): void;
}

/**
 * The host of a loop that belongs to no server.
 *
 * @internal
 */
export const NO_HOST: ServiceHost = {
  scope: (work, target, argument) => work.call(target, argument),
  prefersMicrotask: false,
  countPending() {},
};
