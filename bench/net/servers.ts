// One server under test: NAME WORK. It prints its port, and runs until its standard input ends.
import { Buffer } from "node:buffer";
import http from "node:http";
import https from "node:https";
import type { AddressInfo } from "node:net";
import process from "node:process";
import { Hono } from "hono";
import {
  BasicHttpResponse,
  EntityUtils,
  fromFetchHandler,
  type HttpHandler,
  InputStreamEntity,
  JsonEntity,
} from "@wirekit/core";
import { HttpServer } from "@wirekit/core/net";
import { CERTIFICATES } from "../../tests/support/certificates.ts";
import { receiptFor } from "./json_post.ts";

declare const Bun: { serve(options: object): { port: number } };

const [name, work] = process.argv.slice(2);
const { cert, key } = CERTIFICATES;
const tls = work === "https" ? { cert, key } : undefined;
const MEBIBYTE = Buffer.alloc(2 ** 20, 7);
let count = 0;
const greeting = () => `Hello, number ${100_000 + count++ % 900_000}`;
const app = new Hono().get("/", (context) => context.text(greeting()));

const ours: Record<string, HttpHandler> = {
  small: () => BasicHttpResponse.of(200, greeting()),
  json: async ({ entity }) => BasicHttpResponse.of(200, new JsonEntity(receiptFor(await EntityUtils.toJson(entity)))),
  hono: fromFetchHandler(app.fetch),
  down: () => BasicHttpResponse.of(200, MEBIBYTE),
  async up({ entity }) {
    let size = 0;
    for await (const piece of entity!) size += piece.length;
    return BasicHttpResponse.of(200, `${size}`);
  },
  gibibyte: () => BasicHttpResponse.of(200, new InputStreamEntity(Array(16384).fill(MEBIBYTE.subarray(0, 65536)))),
};

const nodes: Record<string, http.RequestListener> = {
  small: (_, response) => response.setHeader("Content-Type", "text/plain; charset=UTF-8").end(greeting()),
  json(request, response) {
    const pieces: Buffer[] = [];
    request.on("data", (piece) => pieces.push(piece)).on("end", () => {
      const receipt = receiptFor(JSON.parse(Buffer.concat(pieces).toString()));
      response.setHeader("Content-Type", "application/json").end(JSON.stringify(receipt));
    });
  },
  down: (_, response) => response.end(MEBIBYTE),
  up(request, response) {
    let size = 0;
    request.on("data", (piece) => size += piece.length).on("end", () => response.end(`${size}`));
  },
};

function portOf(server: http.Server): Promise<number> {
  server.keepAliveTimeout = 60_000;
  return new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve((server.address() as AddressInfo).port)));
}

const fetchHandlers: Record<string, (request: Request) => Response | Promise<Response>> = {
  small: () => new Response(greeting()),
  json: async (request) => Response.json(receiptFor(await request.json())),
  hono: app.fetch,
};
const fetch = fetchHandlers[work];

const servers: Record<string, () => number | Promise<number>> = {
  wirekit: async () => (await HttpServer.listen({ handler: ours[work] ?? ours.small, tls })).port,
  "node:http": () => portOf(http.createServer(nodes[work])),
  "node:https": () => portOf(https.createServer(tls!, nodes.small)),
  "Deno.serve": () => Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, fetch).addr.port,
  "Bun.serve": () => Bun.serve({ hostname: "127.0.0.1", port: 0, fetch }).port,
  "@hono/node-server": async () => portOf((await import("@hono/node-server")).createAdaptorServer(app) as http.Server),
};

console.log(`${await servers[name]()}`);
process.stdin.resume().on("end", () => process.exit());
