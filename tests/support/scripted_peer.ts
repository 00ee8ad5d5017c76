import { spawn } from "node:child_process";
import { once } from "node:events";
import { output } from "./machine.ts";
import { until } from "./peers.ts";

/** The interpreter itself, since a version manager in front of it takes longer to start than a test to run. */
let python;

/**
 * Starts a peer outside the runtime, which can do what the `node:net` of old Deno and Bun cannot. It takes the steps in
 * turn, and then closes:
 *
 * - `{ send }`: a text, or so many zeros
 * - `{ offer }`: up to so many zeros, until they are no longer taken
 * - `{ expect }`: reads until this text has come
 * - `{ sleep }`: milliseconds
 * - `{ do }`: "half-close", "read all", or "reset", which makes the close one
 */
export async function scriptedPeer(role, place, steps) {
  python ??= output("python3", ["-c", "import sys; print(sys.executable, end='')"]);
  const args = ["-I", "-S", "tests/support/scripted_peer.py", role, `${place}`, JSON.stringify(steps)];
  const child = spawn(await python, args, { stdio: ["ignore", "pipe", "pipe"] });
  let [printed, complaints] = ["", ""];
  child.stdout.on("data", (piece) => printed += piece);
  child.stderr.on("data", (piece) => complaints += piece);
  const closed = once(child, "close");
  if (role === "listen") await until(() => printed.includes("\n"));
  return {
    origin: `http://127.0.0.1:${parseInt(printed) || 80}`,
    /** Waits for its end, and gives the start of the `text` that it read, and how much it `received` and `offered`. */
    async seen() {
      if ((await closed)[0] !== 0) throw new Error(`The peer failed: ${complaints}`);
      return JSON.parse(printed.trim().split("\n").at(-1));
    },
    async [Symbol.asyncDispose]() {
      child.kill();
      await closed;
    },
  };
}
