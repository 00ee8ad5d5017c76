import type { HttpServerConnection } from "../connection/server_connection.ts";
import type { SocketAddress } from "../connection/transport.ts";
import { TimeoutError } from "../errors.ts";
import type { HttpContext } from "./context.ts";
import { claimContext } from "./context_claim.ts";
import { report } from "./report.ts";
import { Responder, type ServiceSettings } from "./responder.ts";
import type { ServiceHost } from "./service_host.ts";

/** For how many milliseconds a finished response may wait to share a write, while later handlers compute. */
const MAX_BATCH_TIME = 2;

const NOW = /* @__PURE__ */ Promise.resolve();

/**
 * Serves all the requests of a connection, with no promise for those that are answered at once.
 *
 * Responses to requests that arrived together share a write. No more input is read until that has left, which bounds
 * the memory of a client that sends without reading.
 *
 * The loop runs in the async context of whoever last started a read, which may be an earlier handler. So it calls no
 * handler, interceptor or listener except through the host's scope.
 */
export class ServiceLoop {
  #settings: ServiceSettings;
  #connection: HttpServerConnection;
  #isSecure: boolean;
  #host: ServiceHost;
  /** Is called when input has come. */
  #wake: () => void;
  #remoteAddr: SocketAddress | undefined;

  constructor(settings: ServiceSettings, connection: HttpServerConnection, isSecure: boolean, host: ServiceHost) {
    this.#settings = settings;
    this.#connection = connection;
    this.#isSecure = isSecure;
    this.#host = host;
    this.#wake = host.prefersMicrotask ? () => void NOW.then(this.run) : this.run;
    this.#remoteAddr = connection.remoteAddr;
  }

  /** Answers the requests that have arrived, and has itself called again when there is more to do. */
  readonly run = (): void => {
    const connection = this.#connection;
    const { scope } = this.#host;
    for (let batchStart = 0;;) {
      if (connection.isFull && !connection.flushOutbox()) return this.#awaitFlush();
      let request;
      try {
        request = connection.pollRequest();
      } catch (error) {
        return this.#resumeAfter(scope(Responder.prototype.fail, this.#newResponder(), error));
      }
      if (request === null) return void connection.close();
      if (!request) return connection.flushOutbox() ? connection.awaitRequest(this.#wake) : this.#awaitFlush();
      if (batchStart === 0 && connection.hasInput) batchStart = Date.now();
      const pending = scope(Responder.prototype.answer, this.#newResponder(), request);
      if (pending) return this.#resumeAfter(pending);
      if (batchStart > 0 && Date.now() - batchStart > MAX_BATCH_TIME) {
        connection.flushOutbox();
        batchStart = 0;
      }
    }
  };

  #resumeAfter(pending: Promise<void>): void {
    this.#host.countPending(1);
    pending.then(() => {
      this.#host.countPending(-1);
      if (this.#connection.isOpen) this.run();
    });
  }

  #awaitFlush(): void {
    const connection = this.#connection;
    connection.awaitFlush(this.run, (error) => {
      // A close from this side is not a failure.
      const isFailure = connection.isOpen || error instanceof TimeoutError;
      if (isFailure) this.#host.scope(this.#report, this, error);
      connection.shutdown(error);
    });
  }

  #report(error: unknown): void {
    report(this.#settings.onError, error, this.#newContext(), true);
  }

  #newResponder(): Responder {
    return new Responder(this.#settings, this.#connection, this.#newContext(), "queueResponse", this.#host.scope);
  }

  #newContext(): HttpContext {
    const context = claimContext();
    context.connection = this.#connection;
    context.isSecure = this.#isSecure;
    if (this.#remoteAddr) context.remoteAddr = this.#remoteAddr;
    return context;
  }
}
