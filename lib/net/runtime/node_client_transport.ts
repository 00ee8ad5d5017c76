import type { Socket } from "node:net";
import { ignore } from "../../internal/abort.ts";
import { EMPTY } from "../../internal/bytes.ts";
import { NodeTransport } from "./node_transport.ts";

/**
 * The transport of a Node socket whose end may be the end of a body, and so must not be a reset in disguise.
 *
 * Node 20 and 22 announce an end for a reset that arrives together with data. The kernel still has the error, and
 * gives it to the next write, even of no bytes.
 */
export class NodeClientTransport extends NodeTransport {
  #socket: Socket;

  constructor(socket: Socket) {
    super(socket);
    this.#socket = socket;
  }

  override ended(): void {
    // A write that is under way gets the error itself, before this turn of the event loop is over.
    if (this.#socket.writableLength > 0) setImmediate(() => this.#confirmEnd());
    else this.#confirmEnd();
  }

  /** A paused socket still holds what arrived before the error, and would never announce it. */
  override failed(error: unknown): void {
    this.#socket.removeAllListeners("data");
    for (let chunk; (chunk = this.#socket.read());) this.received(chunk);
    super.failed(error);
  }

  #confirmEnd(): void {
    try {
      if (this.remoteAddr && this.#socket.writableLength === 0) this.send(EMPTY, ignore);
    } catch (error) {
      // A reset that follows a true end is an `EPIPE`.
      if ((error as { code?: string }).code === "ECONNRESET") return this.failed(error);
    }
    super.ended();
  }
}
