import { ConnectError, ConnectionClosedError, TimeoutError } from "@wirekit/core";
import { PlannedError } from "./bodies.ts";

const EXPECTED = [PlannedError, ConnectionClosedError, ConnectError, TimeoutError];

/** What went wrong that no fault excuses. */
export const problems: string[] = [];

/** Names an error as an outcome, and counts it as a problem unless a fault could have caused it. */
export function note(error: unknown): string {
  if (!EXPECTED.some((type) => error instanceof type)) problems.push(`Unexpected ${(error as Error).stack}`);
  return error instanceof PlannedError ? "planned fault" : (error as Error).name;
}
