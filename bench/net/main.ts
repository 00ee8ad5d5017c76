// The benchmarks over loopback sockets, for Linux with wrk and two cores. An argument picks some by name.
import { median } from "../group.ts";
import { denoScript, outputOf, pinned, startServer } from "./processes.ts";

const ROUNDS = 5;

/** Measures each entrant in turn, round after round, and prints ours, the first, as a multiple of each other. */
async function compare(names: string[], rateOf: (name: string) => Promise<number>): Promise<void> {
  const rates = names.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, name] of names.entries()) rates[index].push(await rateOf(name));
  }
  for (const [index, name] of names.entries()) {
    const ratio = median(rates[0].map((ours, round) => ours / rates[index][round]));
    console.log(
      `  ${name.padEnd(12)} ${median(rates[index]).toFixed(0).padStart(7)}/s${
        index ? `  ours is ${ratio.toFixed(2)}×` : ""
      }`,
    );
  }
}

async function serverRate(name: string): Promise<number> {
  await using server = await startServer(name);
  const response = await fetch(server.origin);
  if (await response.text() !== "Hello, number 100000" || !response.headers.has("date")) {
    throw new Error(`${name} answers differently`);
  }
  const load = (seconds: number) => outputOf(pinned(1, ["wrk", "-t1", "-c32", `-d${seconds}s`, server.origin]));
  await load(1);
  const report = await load(3);
  if (/Non-2xx|Socket errors/.test(report)) throw new Error(report);
  return Number(report.match(/Requests\/sec:\s*([\d.]+)/)![1]);
}

async function idleMemory(name: string): Promise<number> {
  await using server = await startServer(name);
  const [request, reply] = [new TextEncoder().encode("GET / HTTP/1.1\r\nHost: a\r\n\r\n"), new Uint8Array(1024)];
  const sockets: Deno.Conn[] = [];
  const before = server.memory("VmRSS");
  while (sockets.length < 5000) {
    const socket = await Deno.connect({ hostname: "127.0.0.1", port: server.port });
    sockets.push(socket);
    await socket.write(request);
    if (!await socket.read(reply)) throw new Error(`${name} closed a connection`);
  }
  const each = (server.memory("VmRSS") - before) / sockets.length;
  for (const socket of sockets) socket.close();
  return each;
}

const benchmarks: Record<string, () => Promise<void>> = {
  "server: small responses, 32 keep-alive connections": () =>
    compare(["wirekit", "node:http", "Deno.serve", "floor"], serverRate),

  async "client: small responses from Deno.serve, 32 connections"() {
    await using server = await startServer("Deno.serve");
    await compare(
      ["wirekit", "fetch", "undici"],
      async (name) => Number(await outputOf(pinned(1, denoScript("clients.ts", name, server.origin)))),
    );
  },

  async "idle: resident memory of each of 5,000 connections, after one request"() {
    for (const name of ["wirekit", "node:http", "Deno.serve"]) {
      console.log(`  ${name.padEnd(12)} ${(await idleMemory(name) / 1024).toFixed(1)} KiB`);
    }
  },

  async "proxy: 1 GiB through examples/reverse_proxy.ts to a slow reader"() {
    await using upstream = await startServer("gibibyte");
    await using proxy = await startServer("proxy", upstream.origin);
    const [start, before] = [performance.now(), proxy.memory("VmRSS")];
    let size = 0;
    for await (const piece of (await fetch(proxy.origin)).body!) {
      if (piece[0] !== 7 || piece.at(-1) !== 7) throw new Error("The proxy changed the body");
      // 100 MB a second at most, well below what the upstream can send.
      const early = (size += piece.length) / 100_000 - (performance.now() - start);
      if (early > 0) await new Promise((resolve) => setTimeout(resolve, early));
    }
    if (size !== 2 ** 30) throw new Error(`The proxy passed on ${size} bytes`);
    console.log(
      `  peak RSS ${(proxy.memory("VmHWM") / 1e6).toFixed(0)} MB, from ${(before / 1e6).toFixed(0)} MB at rest`,
    );
  },
};

for (const [name, run] of Object.entries(benchmarks)) {
  if (!new RegExp(Deno.args[0] ?? "").test(name)) continue;
  console.log(name);
  await run();
}
