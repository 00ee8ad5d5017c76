import type { Transport } from "@wirekit/core";
import type { Random } from "../random.ts";

/** How many milliseconds a stall lasts. */
export const STALL = 600;

/** Every timeout of the soak. */
export const TIMEOUT = STALL / 2;

export function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/**
 * Gives a transport short reads and writes, delays, stalls, and closes at any moment, which with unread input are
 * resets.
 */
export function faulty(transport: Transport, random: Random): Transport {
  async function disturb(bytes: Uint8Array): Promise<Uint8Array> {
    if (random.onceIn(600)) transport.close();
    else if (random.onceIn(6000)) await sleep(STALL);
    else if (random.onceIn(100)) await sleep(random.below(3));
    return random.onceIn(4) ? bytes.subarray(0, 1 + random.below(bytes.length)) : bytes;
  }
  return {
    read: async (into) => await transport.read(await disturb(into)),
    write: async (bytes) => await transport.write(await disturb(bytes)),
    close: () => transport.close(),
    closeWrite: () => transport.closeWrite!(),
  };
}
