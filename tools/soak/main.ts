// Loopback exchanges under random faults, which must leave nothing wrong and nothing behind.
// deno task soak [COUNT] [SEED]
import {
  BasicHttpRequest,
  BasicHttpResponse,
  ConnectError,
  ConnectionClosedError,
  EntityUtils,
  HttpServerConnection,
  HttpService,
  HttpVersion,
  TimeoutError,
} from "@wirekit/core";
import { connect, HttpClient, HttpServer } from "@wirekit/core/net";
import { Random } from "../random.ts";
import { bodyFor, entityOf, PlannedError } from "./bodies.ts";
import { faulty, sleep, STALL } from "./faults.ts";

const [count = 200_000, seed = 1] = Deno.args.map(Number);
const random = new Random(seed);
const TIMEOUT = STALL / 2;
const EXPECTED = [PlannedError, ConnectionClosedError, ConnectError, TimeoutError];
const outcomes: Record<string, number> = {};
const problems: string[] = [];

function note(error: unknown): string {
  if (!EXPECTED.some((type) => error instanceof type)) problems.push(`Unexpected ${(error as Error).stack}`);
  return error instanceof PlannedError ? "planned fault" : (error as Error).name;
}

async function handler({ uri, entity }: BasicHttpRequest): Promise<BasicHttpResponse> {
  const id = Number(uri.slice(1));
  if (random.onceIn(500)) throw new PlannedError();
  if (entity && !random.onceIn(20) && !bodyFor("up", id).equals(await EntityUtils.toByteArray(entity))) {
    problems.push(`Wrong body in request ${id}`);
  }
  const response = new BasicHttpResponse(HttpVersion.HTTP_1_1, 200).addHeader("X-Id", `${id}`);
  response.entity = entityOf(bodyFor("down", id), random);
  return random.onceIn(200) ? response.addHeader("Connection", "close") : response;
}

const options = {
  handler,
  onError: note,
  headTimeout: TIMEOUT,
  bodyTimeout: TIMEOUT,
  idleTimeout: TIMEOUT,
  lingerTimeout: TIMEOUT,
};

/**
 * A second server, whose own transports are faulty too. It ends when the listener has closed and every connection has.
 */
async function serveFaultily(listener: Deno.TcpListener): Promise<void> {
  const service = new HttpService(options);
  const serving = new Set<Promise<void>>();
  for await (const socket of listener) {
    socket.setNoDelay(true);
    const connection = new HttpServerConnection(faulty(socket, random), options);
    const done = (async () => {
      while (connection.isOpen) await service.handleRequest(connection);
    })().then(() => void serving.delete(done));
    serving.add(done);
  }
  await Promise.all(serving);
}

async function exchange(client: HttpClient, origin: string, id: number): Promise<string> {
  const request = new BasicHttpRequest(random.pick(["GET", "GET", "PUT", "POST", "HEAD"]), `/${id}`);
  if (request.method[0] === "P") request.entity = entityOf(bodyFor("up", id), random);
  if (request.entity && random.onceIn(20)) request.addHeader("Expect", "100-continue");
  const abort = new AbortController();
  const timer = random.onceIn(100) ? setTimeout(() => abort.abort(new PlannedError()), random.below(5)) : undefined;
  try {
    using reply = await client.execute(origin, request, abort);
    if (reply.statusCode !== 200) return `status ${reply.statusCode}`;
    if (reply.getFirstHeader("X-Id")?.value !== `${id}`) problems.push(`Request ${id} got another's response`);
    if (request.method === "HEAD" || random.onceIn(50)) return "head only";
    if (!bodyFor("down", id).equals(await EntityUtils.toByteArray(reply.entity))) {
      problems.push(`Wrong body in response ${id}`);
    }
    return "whole";
  } catch (error) {
    return note(error);
  } finally {
    clearTimeout(timer);
  }
}

async function round(from: number, to: number, client: HttpClient, origins: string[]): Promise<void> {
  await Promise.all(Array.from({ length: 48 }, async () => {
    while (from < to) {
      const outcome = await exchange(client, random.pick(origins), from++);
      outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
    }
  }));
  const { leased, pending } = client.pool.totalStats;
  if (leased + pending > 0) problems.push(`${leased} slots are still leased, and ${pending} leases pending`);
}

function liveMegabytes(): number {
  const { gc } = globalThis as unknown as { gc(): void };
  gc();
  gc();
  const { heapUsed, external } = Deno.memoryUsage();
  return Math.round((heapUsed + external) / 1e5) / 10;
}

/** Counts this process's sockets, where the system lists them. Unix sockets are the runtime's own. */
function openSockets(): number {
  if (Deno.build.os !== "linux") return 0;
  const unix = Deno.readTextFileSync("/proc/self/net/unix").split(/\s+/);
  return [...Deno.readDirSync("/proc/self/fd")].filter(({ name }) => {
    try {
      const inode = /^socket:\[(\d+)/.exec(Deno.readLinkSync(`/proc/self/fd/${name}`))?.[1];
      return inode && !unix.includes(inode);
    } catch {
      return false;
    }
  }).length;
}

const socketsBefore = openSockets();
const server = await HttpServer.listen(options);
const listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
const secondServer = serveFaultily(listener);
const client = new HttpClient({
  maxPerRoute: 20,
  maxTotal: 32,
  timeout: TIMEOUT,
  connect: async (route, attempt) => faulty(await connect(route, attempt), random),
});
const memory: number[] = [];
for (let part = 0; part < 5; part++) {
  await round(part * count / 5, (part + 1) * count / 5, client, [
    server.origin,
    `http://127.0.0.1:${listener.addr.port}`,
  ]);
  await sleep(STALL);
  memory.push(liveMegabytes());
}
listener.close();
await Promise.all([client.close(), server.close(), secondServer]);
await sleep(STALL);

const socketsLeft = openSockets() - socketsBefore;
if (socketsLeft > 0) problems.push(`${socketsLeft} sockets are still open`);
if (memory[4] > memory[1] + 2) problems.push("Memory is growing");
if (!(outcomes.whole > count / 2)) problems.push("Too few exchanges succeeded to show anything");
console.log(JSON.stringify({ outcomes, liveMegabytes: memory, socketsLeft, problems: problems.slice(0, 10) }, null, 2));
// The process is left to end by itself, so that a timer or a handle that was missed shows as a hang.
Deno.exitCode = problems.length > 0 ? 1 : 0;
