import type { Runtime } from "../runtime.ts";
import { median } from "../group.ts";
import { ORDER, ORDER_HEADERS, receiptFor } from "./json_post.ts";
import { outputOf, OWN_SERVER, start } from "./processes.ts";

/** Our speed over that of a peer. */
export interface Comparison {
  entrant: string;
  peer: string;
  ratio: number;
  /** Our exchanges a second. */
  rate: number;
}

interface Entrant {
  process: Awaited<ReturnType<typeof start>>;
  /** Works for some seconds, and gives the exchanges a second. */
  run(seconds: number): Promise<number>;
}

type Entrants = Record<string, Entrant>;

/** The seconds of warming up that each entrant adds, and those of each of its turns. */
interface Pace {
  warmUp: number;
  turn: number;
}

const USUAL: Pace = { warmUp: 1.8, turn: 0.3 };
/** Each turn starts with 32 handshakes, which would be much of a short one. */
const HTTPS: Pace = { ...USUAL, turn: 0.9 };
/** Node's `fetch` is slow to reach its speed, and a shorter wait would flatter ours. */
const CLIENTS: Pace = { ...USUAL, warmUp: 2.8 };

/** Warms the entrants up, and then lets them take turns. A ratio is the median of each round's. */
async function compare(entrants: Entrants, pairs: string[][], rounds: number, pace: Pace): Promise<Comparison[]> {
  const names = Object.keys(entrants);
  const rates = Object.fromEntries(names.map((name): [string, number[]] => [name, []]));
  // An engine compiles on the core that it runs on, which takes it three seconds; so all warm up at once, on both.
  await Promise.all(
    Object.values(entrants).map(({ process, run }) => process.onBothCores(() => run(pace.warmUp * names.length))),
  );
  for (let round = 0; round < rounds; round++) {
    for (const name of round % 2 ? names.toReversed() : names) rates[name].push(await entrants[name].run(pace.turn));
  }
  return pairs.map(([entrant, peer]) => ({
    entrant,
    peer,
    ratio: median(rates[entrant].map((rate, round) => rate / rates[peer][round])),
    rate: median(rates[entrant]),
  }));
}

/** For each work whose answer is no greeting, what curl sends to check a server, and the answer. */
const CHECKS: Record<string, [flags: string[], answer: string]> = {
  down: [[], "\x07".repeat(2 ** 20)],
  up: [["--data-binary", `@${import.meta.filename}`], `${Deno.statSync(import.meta.filename!).size}`],
  json: [["--json", JSON.stringify(ORDER)], JSON.stringify(receiptFor(ORDER))],
};

async function checkAnswer(name: string, work: string, url: string): Promise<void> {
  const [flags, answer] = CHECKS[work] ?? [[], "Hello, number 100000"];
  if (await outputOf("curl", "-sSfk", ...flags, url) !== answer) throw new Error(`${name} answers differently`);
}

/** Loads a server, and gives its responses a second. */
async function load(url: string, args: string[], seconds: number): Promise<number> {
  // wrk takes only whole seconds, but after an interrupt it stops at its next tenth of one, and reports.
  const timeout = ["timeout", "--preserve-status", "--signal=INT", `${seconds - 0.05}`];
  const report = await outputOf(...timeout, "wrk", "-t1", "-c32", `-d${Math.ceil(seconds)}s`, url, ...args);
  const rate = Number(report.match(/Requests\/sec:\s*([\d.]+)/)?.[1]);
  if (!rate || /Non-2xx|Socket errors/.test(report)) throw new Error(report);
  return rate;
}

function serving(work: string, peerIn: (runtime: Runtime) => string, ...args: string[]) {
  return async (runtime: Runtime, rounds: number) => {
    await using stack = new AsyncDisposableStack();
    const [ours, peer] = [work === "hono" ? "fromFetchHandler" : "HttpServer", peerIn(runtime)];
    const entrants: Entrants = {};
    for (const [entrant, name] of [[ours, "wirekit"], [peer, peer]]) {
      const process = stack.use(await start(runtime, 0, "servers.ts", name, work));
      const url = `${work === "https" ? "https" : "http"}://127.0.0.1:${process.firstLine}/`;
      await checkAnswer(name, work, url);
      entrants[entrant] = { process, run: (seconds) => load(url, args, seconds) };
    }
    return await compare(entrants, [[ours, peer]], rounds, work === "https" ? HTTPS : USUAL);
  };
}

async function requesting(runtime: Runtime, rounds: number): Promise<Comparison[]> {
  await using stack = new AsyncDisposableStack();
  const { firstLine: port } = stack.use(await start("Deno", 0, "servers.ts", "Deno.serve", "small"));
  const pairs = [["HttpClient.execute", "fetch"], ["HttpClient.fetch", "fetch"]];
  // Bun replaces undici with a stand-in that has no pool.
  if (runtime !== "Bun") pairs.push(["HttpClient.execute", "undici"]);
  const entrants: Entrants = {};
  for (const name of new Set(pairs.flat())) {
    const process = stack.use(await start(runtime, 1, "clients.ts", name, `http://127.0.0.1:${port}`));
    entrants[name] = { process, run: async (seconds) => Number(await process.ask(`${seconds}`)) };
  }
  return await compare(entrants, pairs, rounds, CLIENTS);
}

const ownServer = (runtime: Runtime) => OWN_SERVER[runtime];
const script = (name: string) => `--script=${import.meta.dirname}/${name}`;

/** The benchmarks of speed, by name. */
export const SPEED: Record<string, (runtime: Runtime, rounds: number) => Promise<Comparison[]>> = {
  "Server: small responses": serving("small", ownServer),
  "Server: a POST of JSON": serving(
    "json",
    ownServer,
    script("json.lua"),
    "--",
    JSON.stringify(ORDER),
    ...ORDER_HEADERS.flat(),
  ),
  "Server: 16 pipelined requests": serving("small", ownServer, script("pipeline.lua")),
  "Server: a connection for each request": serving("small", ownServer, "--header=Connection: close"),
  "Server: 1 MiB down": serving("down", () => "node:http"),
  "Server: 1 MiB up": serving("up", () => "node:http", script("upload.lua")),
  "Server: HTTPS": serving("https", () => "node:https"),
  "Server: a Hono app": serving("hono", (runtime) => runtime === "Node" ? "@hono/node-server" : ownServer(runtime)),
  "Client: small responses": requesting,
};
