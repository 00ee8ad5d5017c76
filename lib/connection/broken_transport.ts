import { ConnectionClosedError } from "../errors.ts";

/** The transport failed or the peer left, as opposed to a close from this side. */
export class BrokenTransportError extends ConnectionClosedError {}

/** Describes the failure of a read or a write. */
export function broken(cause: unknown): BrokenTransportError {
  return new BrokenTransportError(`The connection broke: ${cause instanceof Error ? cause.message : cause}`, { cause });
}

/** Tells whether a write failed only because the peer had closed in good order, after all that it meant to send. */
export function isBrokenPipe({ cause }: Error): boolean {
  const { code, name } = Object(cause);
  return code === "EPIPE" || name === "BrokenPipe";
}
