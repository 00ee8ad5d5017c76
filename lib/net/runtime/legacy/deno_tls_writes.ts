import { setImmediate } from "node:timers";
import type { TLSSocket } from "node:tls";
import { EMPTY } from "../../../internal/bytes.ts";
import { isBefore } from "../tls_versions.ts";

type Handle = { _parent?: { readBuffer?(bytes: Uint8Array): void } };

/** Keeps a client's write going. Deno 2.7 goes on with one only when input comes, so it is given empty input. */
export function driveWrite(socket: TLSSocket): void {
  if (!("Deno" in globalThis && isBefore(Deno.version.deno, "2.8"))) return;
  setImmediate(function drive() {
    const carrier = (socket as { _handle?: Handle })._handle?._parent;
    if (socket.destroyed || socket.writableLength === 0 || !carrier?.readBuffer) return;
    carrier.readBuffer(EMPTY);
    setImmediate(drive);
  });
}
