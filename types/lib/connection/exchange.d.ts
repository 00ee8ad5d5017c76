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
 */ import type { BodyFraming } from "../codec/framing.js";
import type { BasicHttpRequest } from "../message/request.js";
type State = /** Between exchanges. */ "idle" | "expecting" | "body" | "done" | "mustClose" | "switched" | "closed" | "error";
type Event = "head" | "expect" | "proceed" | "end" | "abandon" | "next" | "retire" | "switch" | "close" | "fail";
/** One direction of a connection. */ export declare class Side {
  state: State;
  /** The number of heads so far, not counting 1xx. */ count: number;
  /** What first led to `error`. */ failure: unknown;
  /** Whether a message has begun and not ended. */ get isInside(): boolean;
  get canStart(): boolean;
  on(event: Event): void;
  fail(error: unknown): void;
}
/** What a response must know of its request. */ interface Question {
  readonly method: string;
  /** Whether it came before HTTP/1.1, and so knows no 1xx. */ readonly isOld: boolean;
}
/**
 * Both sides, and the rules that join them.
 *
 * @internal
 */ export declare class Exchange {
  readonly request: Side;
  readonly response: Side;
  /** Whether the connection may outlast the response that is under way. */ keepAlive: boolean;
  /** The request that the next response answers. */ get question(): Question | undefined;
  /** The number of requests without a final response. */ get unanswered(): number;
  get isIdle(): boolean;
  startRequest({}: BasicHttpRequest): void;
  /** Starts a final response. */ startResponse(framing: BodyFraming): void;
  /** Ends the message of one side. */ end(side: Side): void;
  close(): void;
}
