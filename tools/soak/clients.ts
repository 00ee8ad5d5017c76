import {
  BasicHttpRequest,
  type BasicHttpResponse,
  EntityUtils,
  HttpClientConnection,
  HttpContext,
  HttpProcessor,
} from "@wirekit/core";
import { type ClientTlsOptions, connect, HttpClient } from "@wirekit/core/net";
import type { Random } from "../random.ts";
import { bodyFor, entityOf, PlannedError } from "./bodies.ts";
import { faulty, sleep, STALL, TIMEOUT } from "./faults.ts";
import { note, problems } from "./findings.ts";

/** The ways in which the soak asks. Each gives the outcome of an exchange. */
export class Clients {
  readonly pooled: HttpClient;
  #random: Random;
  #tls: ClientTlsOptions | undefined;
  #session = new HttpContext();

  constructor(random: Random, tls: ClientTlsOptions | undefined) {
    this.#random = random;
    this.#tls = tls;
    const check = (request: BasicHttpRequest, context: HttpContext) => {
      const isOwn = context.request === request && `${context.targetHost}` === request.getFirstHeader("X-To")?.value;
      if (!isOwn) problems.push(`Request ${request.uri} saw another's context`);
    };
    this.pooled = new HttpClient({
      maxPerRoute: 20,
      maxTotal: 32,
      timeout: TIMEOUT,
      processor: HttpProcessor.forClient({ request: [() => random.onceIn(8) ? Promise.resolve() : undefined, check] }),
      async connect(route, { signal }) {
        const transport = await connect(route, { signal, tls });
        return random.onceIn(2) ? faulty(transport, random) : transport;
      },
    });
  }

  /** One request through the pool, now and then aborted, left unread or with a context that others are using. */
  async single(origin: string, id: number): Promise<string> {
    const random = this.#random;
    const request = this.#request(random.pick(["GET", "GET", "PUT", "POST", "HEAD"]), id).addHeader("X-To", origin);
    if (request.entity && random.onceIn(20)) request.addHeader("Expect", "100-continue");
    const abort = new AbortController();
    const timer = random.onceIn(100) ? setTimeout(() => abort.abort(new PlannedError()), random.below(5)) : undefined;
    const context = random.onceIn(3) ? this.#session : undefined;
    try {
      using reply = await this.pooled.execute(origin, request, { signal: abort.signal, context });
      return await checkReply(reply, id, request.method !== "HEAD" && !random.onceIn(50));
    } catch (error) {
      return note(error);
    } finally {
      clearTimeout(timer);
    }
  }

  /** Several requests sent without waiting for the responses. */
  async pipelined(origin: string, ids: number[]): Promise<string[]> {
    const outcomes: string[] = [];
    let connection: HttpClientConnection | undefined;
    try {
      const opened = connection = await this.#open(origin);
      const send = (id: number) => opened.sendRequest(this.#request("GET", id).addHeader("Host", "soak"));
      Promise.all(ids.map(send)).catch(note);
      for (const id of ids) {
        const reply = await connection.receiveResponseHeader();
        connection.receiveResponseEntity(reply);
        outcomes.push(await checkReply(reply, id, true));
      }
    } catch (error) {
      const outcome = note(error);
      while (outcomes.length < ids.length) outcomes.push(outcome);
    }
    connection?.shutdown();
    return outcomes;
  }

  /** A client that leaves a quiet event stream, or one that pipelines requests and never reads. */
  async departing(origin: string): Promise<string> {
    let connection: HttpClientConnection | undefined;
    try {
      connection = await this.#open(origin);
      if (this.#random.onceIn(100)) {
        // The responses, of 190 kB each, are more than the system can hold.
        for (let i = 0; i < 100; i++) {
          await connection.sendRequest(BasicHttpRequest.of("GET", "/194000", null, { Host: "a" }));
        }
        await sleep(STALL);
      } else {
        await connection.sendRequest(BasicHttpRequest.of("GET", "/events", null, { Host: "a" }));
        if (this.#random.onceIn(2)) await connection.receiveResponseHeader();
      }
      return "departed";
    } catch (error) {
      return note(error);
    } finally {
      connection?.shutdown();
    }
  }

  async #open(origin: string): Promise<HttpClientConnection> {
    return new HttpClientConnection(await connect(origin, { tls: this.#tls }), { timeout: TIMEOUT });
  }

  #request(method: string, id: number): BasicHttpRequest {
    return BasicHttpRequest.of(method, `/${id}`, method[0] === "P" ? entityOf(bodyFor("up", id), this.#random) : null);
  }
}

async function checkReply(reply: BasicHttpResponse, id: number, readsBody: boolean): Promise<string> {
  if (reply.statusCode !== 200) {
    reply.close();
    return `status ${reply.statusCode}`;
  }
  if (reply.getFirstHeader("X-Id")?.value !== `${id}`) problems.push(`Request ${id} got another's response`);
  if (!readsBody) return "head only";
  if (!bodyFor("down", id).equals(await EntityUtils.toByteArray(reply.entity))) {
    problems.push(`Wrong body in response ${id}`);
  }
  return "whole";
}
