/**
 * The state of the exchanges on one connection, for a client and a server alike. It does no I/O.
 *
 * An exchange has two sides, the request and the response, and each is in one named state. Whoever sends or receives
 * a message tells its side what happened, and `TRANSITIONS` says where that leads. An event that a state does not list
 * changes nothing, since news can come late: a body may end after its connection has closed. Only `head` is a demand
 * and not news, so a sender asks `canStart` first.
 *
 * The sides move on their own, because a response may come during an upload, and a pipelined request before the last
 * response. They meet only when a response ends:
 *
 * - After a 101, or a 2xx to a CONNECT, both sides are `switched`.
 * - If `keepAlive` is false, the response side is `mustClose`.
 * - Otherwise, once both are `done` and no request is unanswered, both are `idle` again.
 *
 * The states give no orders. The connections look at them to decide whether to send, wait, linger or close.
 *
 * @module
 */

import type { BodyFraming } from "../codec/framing.ts";
import { Queue } from "../internal/queue.ts";
import type { BasicHttpRequest } from "../message/request.ts";
import { isBefore1_1 } from "../message/version.ts";

type State =
  /** Between exchanges. */
  | "idle"
  /** A request's head has passed, and its body waits for a 100. */
  | "expecting"
  /** A head has passed, and its body has not ended. */
  | "body"
  /** The message is whole, but its exchange is not over. */
  | "done"
  /** Only a close can follow. */
  | "mustClose"
  /** What follows is another protocol. */
  | "switched"
  /** No further message will pass. */
  | "closed"
  /** A message could not be received. The other side may still answer. */
  | "error";

type Event = "head" | "expect" | "proceed" | "end" | "abandon" | "next" | "retire" | "switch" | "close" | "fail";

const TRANSITIONS: Record<State, Partial<Record<Event, State>>> = {
  idle: { head: "body", close: "closed", fail: "error" },
  expecting: { proceed: "body", end: "done", abandon: "mustClose", close: "closed", fail: "error" },
  body: { expect: "expecting", end: "done", abandon: "mustClose", close: "closed", fail: "error" },
  done: { head: "body", next: "idle", retire: "mustClose", switch: "switched", close: "closed", fail: "error" },
  mustClose: { close: "closed", fail: "error" },
  // A tunnel that nobody detaches may carry more HTTP.
  switched: { head: "body", close: "closed", fail: "error" },
  closed: { fail: "error" },
  error: {},
};

/** One direction of a connection. */
export class Side {
  state: State = "idle";
  /** The number of heads so far, not counting 1xx. */
  count = 0;
  /** What first led to `error`. */
  failure: unknown;

  /** Whether a message has begun and not ended. */
  get isInside(): boolean {
    return this.state === "body" || this.state === "expecting";
  }

  get canStart(): boolean {
    return TRANSITIONS[this.state].head !== undefined;
  }

  on(event: Event): void {
    this.state = TRANSITIONS[this.state][event] ?? this.state;
  }

  fail(error: unknown): void {
    this.failure ??= error;
    this.on("fail");
  }
}

/** What a response must know of its request. */
interface Question {
  readonly method: string;
  /** Whether it came before HTTP/1.1, and so knows no 1xx. */
  readonly isOld: boolean;
}

/**
 * Both sides, and the rules that join them.
 *
 * @internal
 */
export class Exchange {
  readonly request: Side = new Side();
  readonly response: Side = new Side();
  /** Whether the connection may outlast the response that is under way. */
  keepAlive = true;
  #unanswered = new Queue<Question>();
  #responseFraming: BodyFraming = "none";

  /** The request that the next response answers. */
  get question(): Question | undefined {
    return this.#unanswered.first;
  }

  /** The number of requests without a final response. */
  get unanswered(): number {
    return this.#unanswered.length;
  }

  get isIdle(): boolean {
    return this.request.state === "idle" && this.response.state === "idle";
  }

  startRequest({ method, protocolVersion }: BasicHttpRequest): void {
    this.#unanswered.push({ method, isOld: isBefore1_1(protocolVersion) });
    this.request.count++;
    this.request.on("head");
  }

  /** Starts a final response. */
  startResponse(framing: BodyFraming): void {
    this.#unanswered.shift();
    this.#responseFraming = framing;
    if (framing === "until-close") this.keepAlive = false;
    this.response.count++;
    this.response.on("head");
  }

  /** Ends the message of one side. */
  end(side: Side): void {
    const { request, response } = this;
    side.on("end");
    if (response.state !== "done") return;
    if (this.#responseFraming === "tunnel") this.#both("switch");
    else if (!this.keepAlive) response.on("retire");
    else if (request.state === "done" && this.#unanswered.length === 0) this.#both("next");
  }

  close(): void {
    this.#both("close");
  }

  #both(event: Event): void {
    this.request.on(event);
    this.response.on(event);
  }
}
