import { isIP } from "node:net";
import { Duplex } from "node:stream";
import { setImmediate } from "node:timers";
import tls from "node:tls";
import type { TlsInfo } from "../connection/tls_info.ts";
import { chunkReader, closeQuietly, type SocketAddress, type Transport } from "../connection/transport.ts";
import { ConnectionClosedError } from "../errors.ts";
import { ignore, onAbort } from "../internal/abort.ts";
import { copyOf, viewOf } from "../internal/bytes.ts";
import { checkRange } from "../internal/checks.ts";
import { Queue } from "../internal/queue.ts";
import { after } from "../internal/timers.ts";
import { clientContext } from "./tls_context.ts";
import type { TlsSettings } from "./tls_options.ts";
import { CLOSE_NOTIFY_TIMEOUT, reasonOf, tlsInfoOf } from "./tls_socket.ts";

const READ_SIZE = 65536;

/** Takes a transport over and shakes hands on it. A failure, or the signal, closes the transport. */
export type Handshake = (transport: Transport, signal: AbortSignal) => Promise<Transport>;

/** Makes the handshake with a server. What the runtime refuses in the settings fails here, with no socket open yet. */
export function prepareHandshake(serverName: string, settings: TlsSettings): Handshake {
  const { fingerprint } = settings;
  // RFC 6066, section 3: SNI carries neither an address nor a trailing dot.
  const name = serverName.replace(/\.$/, "");
  const options: tls.ConnectionOptions = {
    host: name,
    servername: isIP(name) ? undefined : name,
    secureContext: clientContext(settings),
    rejectUnauthorized: fingerprint === undefined,
    ALPNProtocols: ["http/1.1"],
  };
  return async (transport, signal) => {
    const secured = new ClientTlsTransport(transport, options);
    const stopListening = onAbort(signal, () => secured.close());
    try {
      const actual = (await secured.handshake()).peerCertificate?.fingerprint;
      if (fingerprint === undefined || actual === fingerprint) return secured;
      throw new Error(`the certificate has the fingerprint ${actual}, which differs from tls.fingerprint`);
    } catch (error) {
      secured.close();
      throw error;
    } finally {
      stopListening();
    }
  };
}

/**
 * A client's TLS over another transport.
 *
 * Even a TCP socket is carried this way, and not handed to `node:tls`, which in no runtime tells a `close_notify` from
 * a cut connection. Here the end of the carrier is never passed on, so only a `close_notify` ends the `TLSSocket`.
 * That socket is never paused: the carrier is read only while someone waits for bytes.
 */
class ClientTlsTransport implements Transport {
  readonly localAddr: SocketAddress | undefined;
  readonly remoteAddr: SocketAddress | undefined;
  tls: TlsInfo | undefined;
  #carrier: Transport;
  /** The encrypted side of the socket. */
  #records: Duplex;
  #socket: tls.TLSSocket;
  #buffer = new Uint8Array(READ_SIZE);
  #chunks = new Queue<Uint8Array>();
  /** What follows the chunks: `null` after a `close_notify`, or an error. */
  #ending: Error | null | undefined;
  #isReading = false;
  #wakeReader = ignore;
  /** Fails the write that is waiting, if one is. */
  #failWrite: ((error: unknown) => void) | undefined;
  #sending: Promise<void> | undefined;
  #writeFailure: unknown;
  #isClosed = false;

  constructor(carrier: Transport, options: tls.ConnectionOptions) {
    this.#carrier = carrier;
    this.localAddr = carrier.localAddr;
    this.remoteAddr = carrier.remoteAddr;
    this.#records = new Duplex({
      read: ignore,
      write: (bytes, _, done) => void (this.#sending = this.#send(bytes).then(() => done())),
    }).on("error", ignore);
    this.#socket = tls.connect({ ...options, socket: this.#records, ...{ allowHalfOpen: true } })
      .once("secureConnect", () => {
        this.tls = tlsInfoOf(this.#socket);
        this.#wakeReader();
      })
      .on("data", (chunk: Uint8Array) => {
        this.#chunks.push(chunk);
        this.#wakeReader();
      })
      .on("end", () => this.#endInput(null))
      .on("error", (cause) => this.#fail(Object.assign(cause, { message: reasonOf(cause) })));
  }

  async handshake(): Promise<TlsInfo> {
    while (!this.tls) {
      if (this.#ending !== undefined) throw this.#ending ?? cutOff(false);
      await this.#input();
    }
    return this.tls;
  }

  read = chunkReader(async () => {
    while (this.#chunks.length === 0) {
      if (this.#ending === null) return null;
      if (this.#ending) throw this.#ending;
      await this.#input();
    }
    return this.#chunks.shift()!;
  });

  write(bytes: Uint8Array): Promise<number> {
    return this.#output((done) => this.#socket.write(bytes, done)).then(() => bytes.length);
  }

  async closeWrite(): Promise<void> {
    await this.#notifyClose();
    await this.#carrier.closeWrite?.();
  }

  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    const release = () => {
      this.#socket.destroy();
      closeQuietly(this.#carrier);
    };
    const notifying = this.tls && !this.#failWrite ? this.#notifyClose() : undefined;
    this.#endInput(new ConnectionClosedError("The socket is closed"));
    if (!notifying) {
      this.#fail(new ConnectionClosedError("The socket is closed"));
      return release();
    }
    const stopTimer = after(CLOSE_NOTIFY_TIMEOUT, () => this.#failWrite?.(undefined));
    notifying.catch(ignore).then(stopTimer).then(release);
  }

  ref(): void {
    this.#carrier.ref?.();
  }

  unref(): void {
    this.#carrier.unref?.();
  }

  /** Waits until something may have come of reading the carrier. */
  #input(): Promise<void> {
    if (!this.#isReading) this.#receive().catch((error) => this.#fail(error));
    return new Promise((resolve) => this.#wakeReader = resolve);
  }

  async #receive(): Promise<void> {
    this.#isReading = true;
    const count = await this.#carrier.read(this.#buffer);
    // The socket reports a `close_notify` that came with the last bytes only after the current tick.
    if (count === null) return void setImmediate(() => this.#endInput(cutOff(this.tls !== undefined)));
    if (this.#isClosed) return;
    this.#isReading = false;
    this.#records.push(copyOf(viewOf(this.#buffer, 0, count)));
    this.#wakeReader();
  }

  #endInput(ending: Error | null): void {
    if (this.#ending === undefined) this.#ending = ending;
    this.#wakeReader();
  }

  #fail(error: Error): void {
    this.#writeFailure ??= error;
    this.#failWrite?.(error);
    this.#endInput(error);
  }

  /** Runs a write of the socket, and waits for the carrier to take its records, which Bun's callback does not. */
  #output(start: (done: (error?: Error | null) => void) => void): Promise<void> {
    return new Promise<void>((resolve, reject) => {
      if (this.#writeFailure) return reject(this.#writeFailure);
      this.#failWrite = reject;
      start(async (error) => {
        while (this.#records.writableLength > 0 && !this.#records.destroyed) await this.#sending;
        const failure = this.#writeFailure ?? error;
        if (failure) reject(failure);
        else resolve();
      });
    }).finally(() => this.#failWrite = undefined);
  }

  #notifyClose(): Promise<void> {
    return this.#output((done) => this.#socket.writableEnded ? done() : this.#socket.end(done));
  }

  /** The socket is not told of a failure, which would destroy it, and with it an answer that is still to be read. */
  async #send(bytes: Uint8Array): Promise<void> {
    try {
      for (let at = 0; at < bytes.length;) {
        const rest = viewOf(bytes, at, bytes.length - at);
        at += checkRange("the result of a write", await this.#carrier.write(rest), 1, rest.length);
      }
    } catch (error) {
      this.#writeFailure ??= error;
      if (!this.tls) this.#endInput(error as Error);
    }
  }
}

function cutOff(isSecured: boolean): ConnectionClosedError {
  return new ConnectionClosedError(
    isSecured
      ? "The server closed without a TLS close_notify, so what it sent may be cut off"
      : "The server closed the connection during the TLS handshake",
  );
}
