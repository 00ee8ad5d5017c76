import { median } from "../group.ts";
import { outputOf, OWN_SERVER, type Runtime, start } from "./processes.ts";

/** Our speed over that of a peer. */
export interface Comparison {
  entrant: string;
  peer: string;
  ratio: number;
  /** Our exchanges a second. */
  rate: number;
}

type Entrants = Record<string, () => Promise<number>>;

/** Warms the entrants up, and then lets them take turns of a second. A ratio is the median of each round's. */
async function compare(entrants: Entrants, pairs: string[][], rounds: number): Promise<Comparison[]> {
  const names = Object.keys(entrants);
  const rates = Object.fromEntries(names.map((name): [string, number[]] => [name, []]));
  for (let round = -4; round < rounds; round++) {
    for (const name of round % 2 ? names : names.toReversed()) {
      const rate = await entrants[name]();
      if (round >= 0) rates[name].push(rate);
    }
  }
  return pairs.map(([entrant, peer]) => ({
    entrant,
    peer,
    ratio: median(rates[entrant].map((rate, round) => rate / rates[peer][round])),
    rate: median(rates[entrant]),
  }));
}

/** Throws unless a server gives the answer that is expected of this work. */
async function checkAnswer(name: string, work: string, url: string): Promise<void> {
  const upload = work === "up" ? ["--data-binary", `@${import.meta.filename}`] : [];
  const body = await outputOf("curl", "-sSfk", ...upload, url);
  const isRight = work === "down"
    ? body === "\x07".repeat(2 ** 20)
    : body === (work === "up" ? `${Deno.statSync(import.meta.filename!).size}` : "Hello, number 100000");
  if (!isRight) throw new Error(`${name} answers differently`);
}

function serving(work: string, peerIn: (runtime: Runtime) => string, ...flags: string[]) {
  return async (runtime: Runtime, rounds: number) => {
    await using stack = new AsyncDisposableStack();
    const entrants: Entrants = {};
    for (const name of ["wirekit", peerIn(runtime)]) {
      const { firstLine: port } = stack.use(await start(runtime, 0, "servers.ts", name, work));
      const url = `${work === "https" ? "https" : "http"}://127.0.0.1:${port}/`;
      await checkAnswer(name, work, url);
      entrants[name] = async () => {
        const report = await outputOf("wrk", "-t1", "-c32", "-d1s", ...flags, url);
        if (/Non-2xx|Socket errors/.test(report)) throw new Error(`${name} in ${runtime}:\n${report}`);
        return Number(report.match(/Requests\/sec:\s*([\d.]+)/)![1]);
      };
    }
    return await compare(entrants, [Object.keys(entrants)], rounds);
  };
}

async function requesting(runtime: Runtime, rounds: number): Promise<Comparison[]> {
  await using stack = new AsyncDisposableStack();
  const { firstLine: port } = stack.use(await start("Deno", 0, "servers.ts", "Deno.serve", "small"));
  // Bun replaces undici with a stand-in that has no pool.
  const pairs = [["wirekit", "fetch"], ["client.fetch", "fetch"], ...runtime === "Bun" ? [] : [["wirekit", "undici"]]];
  const entrants: Entrants = {};
  for (const name of new Set(pairs.flat())) {
    const client = stack.use(await start(runtime, 1, "clients.ts", name, `http://127.0.0.1:${port}`));
    entrants[name] = async () => Number(await client.ask());
  }
  return await compare(entrants, pairs, rounds);
}

const ownServer = (runtime: Runtime) => OWN_SERVER[runtime];
const script = (name: string) => `--script=${import.meta.dirname}/${name}`;

/** The benchmarks of speed, by name. */
export const SPEED: Record<string, (runtime: Runtime, rounds: number) => Promise<Comparison[]>> = {
  "Server: small responses": serving("small", ownServer),
  "Server: 16 pipelined requests": serving("small", ownServer, script("pipeline.lua")),
  "Server: a connection for each request": serving("small", ownServer, "--header=Connection: close"),
  "Server: 1 MiB down": serving("down", () => "node:http"),
  "Server: 1 MiB up": serving("up", () => "node:http", script("upload.lua")),
  "Server: HTTPS": serving("https", () => "node:https"),
  "Server: a Hono app": serving("hono", (runtime) => runtime === "Node" ? "@hono/node-server" : ownServer(runtime)),
  "Client: small responses": requesting,
};
