import type { Runtime } from "../runtime.ts";
import { OWN_SERVER, start } from "./processes.ts";

/** Gives the resident bytes of each of 5,000 connections that idle after one request, in ours and the runtime's server. */
export async function idleMemory(runtime: Runtime): Promise<{ ours: number; peer: number }> {
  return { ours: await idleBytes(runtime, "wirekit"), peer: await idleBytes(runtime, OWN_SERVER[runtime]) };
}

async function idleBytes(runtime: Runtime, name: string): Promise<number> {
  await using server = await start(runtime, 0, "servers.ts", name, "small");
  using sockets = new DisposableStack();
  const [request, reply] = [new TextEncoder().encode("GET / HTTP/1.1\r\nHost: a\r\n\r\n"), new Uint8Array(1024)];
  const before = server.memory("VmRSS");
  for (let i = 0; i < 5000; i++) {
    const socket = sockets.use(await Deno.connect({ hostname: "127.0.0.1", port: Number(server.firstLine) }));
    await socket.write(request);
    if (!await socket.read(reply)) throw new Error(`${name} closed a connection`);
  }
  return (server.memory("VmRSS") - before) / 5000;
}

/** Gives the resident bytes of the example proxy in Deno, at rest and at its peak, as it passes 1 GiB to a slow reader. */
export async function proxyMemory(): Promise<{ rest: number; peak: number }> {
  await using upstream = await start("Deno", 0, "servers.ts", "wirekit", "gibibyte");
  await using proxy = await start("Deno", 0, "proxy.ts", `http://127.0.0.1:${upstream.firstLine}`);
  const [begin, rest] = [performance.now(), proxy.memory("VmRSS")];
  let size = 0;
  for await (const piece of (await fetch(`http://127.0.0.1:${proxy.firstLine}`)).body!) {
    if (piece[0] !== 7 || piece.at(-1) !== 7) throw new Error("The proxy changed the body");
    // 100 MB a second at most, well below what the upstream can send.
    const early = (size += piece.length) / 100_000 - (performance.now() - begin);
    if (early > 0) await new Promise((resolve) => setTimeout(resolve, early));
  }
  if (size !== 2 ** 30) throw new Error(`The proxy passed on ${size} bytes`);
  return { rest, peak: proxy.memory("VmHWM") };
}
