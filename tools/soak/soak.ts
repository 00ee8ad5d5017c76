// The soak itself, in whichever runtime runs it. See main.ts.
import process from "node:process";
// @ts-types="./certificates.d.ts"
import { CERTIFICATES } from "../../tests/support/certificates.ts";
import { Random } from "../random.ts";
import { Clients } from "./clients.ts";
import { sleep, STALL } from "./faults.ts";
import { problems } from "./findings.ts";
import { awaitLingeringSockets, liveMegabytes, openSockets } from "./resources.ts";
import { startServers } from "./servers.ts";

const args = process.argv.slice(2);
const [count = 200_000, seed = 1] = args.filter((arg) => !arg.startsWith("--")).map(Number);
const { ca, cert, key } = CERTIFICATES;
const isSecure = args.includes("--tls");
const random = new Random(seed);
const outcomes: Record<string, number> = {};

const socketsBefore = openSockets().length;
const servers = await startServers(random, isSecure ? { cert, key } : undefined);
const clients = new Clients(random, isSecure ? { ca } : undefined);

async function round(from: number, to: number): Promise<void> {
  await Promise.all(Array.from({ length: 48 }, async () => {
    while (from < to) {
      const origin = random.pick(servers.origins);
      const results = random.onceIn(100)
        ? await clients.pipelined(origin, Array.from({ length: 16 }, () => from++))
        : [await (random.onceIn(200) ? (from++, clients.departing(origin)) : clients.single(origin, from++))];
      for (const outcome of results) outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
    }
  }));
  const { leased, pending } = clients.pooled.pool.totalStats;
  if (leased + pending > 0) problems.push(`${leased} slots are still leased, and ${pending} leases pending`);
}

const memory: number[] = [];
for (let part = 0; part < 5; part++) {
  await round(part * count / 5, (part + 1) * count / 5);
  await sleep(STALL);
  memory.push(liveMegabytes());
}
await sleep(2 * STALL);
if (servers.openStreams() > 0) problems.push(`${servers.openStreams()} event streams have outlived their clients`);
await Promise.all([clients.pooled.close(), servers.close()]);
await sleep(STALL);
await awaitLingeringSockets();

const sockets = openSockets();
const socketsLeft = sockets.length - socketsBefore;
if (socketsLeft > 0) problems.push(`${socketsLeft} sockets are still open: ${sockets.join("; ")}`);
if (memory[4] > memory[1] + 2) problems.push("Memory is growing");
if (!(outcomes.whole > count / 2)) problems.push("Too few exchanges succeeded to show anything");
console.log(JSON.stringify({ outcomes, liveMegabytes: memory, socketsLeft, problems: problems.slice(0, 10) }, null, 2));
// The process is left to end by itself, so that a timer or a handle that was missed shows as a hang.
process.exitCode = problems.length > 0 ? 1 : 0;
