import { readdirSync, readFileSync, readlinkSync } from "node:fs";
import process from "node:process";
import { sleep } from "./faults.ts";

/** Collects the garbage, and measures what is left. */
export function liveMegabytes(): number {
  const { gc } = globalThis as unknown as { gc(): void };
  gc();
  gc();
  const { heapUsed, external } = process.memoryUsage();
  return Math.round((heapUsed + external) / 1e5) / 10;
}

/** The states of a TCP socket, by their numbers in /proc. */
const STATES = " ESTABLISHED SYN_SENT SYN_RECV FIN_WAIT1 FIN_WAIT2 TIME_WAIT CLOSE CLOSE_WAIT LAST_ACK LISTEN CLOSING"
  .split(" ");

/** Describes this process's open sockets, where the system lists them. Unix sockets are the runtime's own. */
export function openSockets(): string[] {
  if (process.platform !== "linux") return [];
  const unix = readFileSync("/proc/self/net/unix", "utf8").split(/\s+/);
  const tcp = readFileSync("/proc/self/net/tcp", "utf8").split("\n").map((line) => line.trim().split(/[\s:]+/));
  return readdirSync("/proc/self/fd").flatMap(inodeOf).filter((inode) => !unix.includes(inode)).map((inode) => {
    const row = tcp.find((fields) => fields[13] === inode);
    if (!row) return "a socket that has been reset or shut down";
    const [, , local, , remote, state, unsent, unread] = row.map((field) => parseInt(field, 16));
    return `port ${local} to ${remote}, ${STATES[state]}, with ${unsent} bytes unsent and ${unread} unread`;
  });
}

/**
 * Waits while Bun holds sockets that we have closed.
 *
 * If the peer has not yet acknowledged the last bytes, such as a `close_notify`, Bun's `close` only half-closes. Bun
 * then reads on to find the peer's end. Behind megabytes of unread input it never gets there, and frees the socket
 * after about 12 seconds. A socket that stays longer is a leak.
 */
export async function awaitLingeringSockets(): Promise<void> {
  const deadline = performance.now() + 20_000;
  const isLingering = (socket: string) => socket.includes("FIN_WAIT");
  while ("Bun" in globalThis && openSockets().some(isLingering) && performance.now() < deadline) await sleep(250);
}

function inodeOf(descriptor: string): string[] {
  try {
    return /^socket:\[(\d+)/.exec(readlinkSync(`/proc/self/fd/${descriptor}`))?.slice(1) ?? [];
  } catch {
    // The descriptor that listed the folder has closed.
    return [];
  }
}
