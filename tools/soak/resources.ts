import { readdirSync, readFileSync, readlinkSync } from "node:fs";
import process from "node:process";

/** Collects the garbage, and measures what is left. */
export function liveMegabytes(): number {
  const { gc } = globalThis as unknown as { gc(): void };
  gc();
  gc();
  const { heapUsed, external } = process.memoryUsage();
  return Math.round((heapUsed + external) / 1e5) / 10;
}

/** Counts this process's descriptors that are sockets, where the system lists them. Unix sockets are the runtime's own. */
export function openSockets(): number {
  if (process.platform !== "linux") return 0;
  const unix = readFileSync("/proc/self/net/unix", "utf8").split(/\s+/);
  return readdirSync("/proc/self/fd").filter((name) => {
    try {
      const inode = /^socket:\[(\d+)/.exec(readlinkSync(`/proc/self/fd/${name}`))?.[1];
      return inode && !unix.includes(inode);
    } catch {
      return false;
    }
  }).length;
}
