import { isIP } from "node:net";
import { Duplex } from "node:stream";
import { setImmediate } from "node:timers";
import tls from "node:tls";
import { closedError, PushTransport } from "../../connection/push_transport.ts";
import type { TlsInfo } from "../../connection/tls_info.ts";
import { closeQuietly, type SocketAddress, type Transport } from "../../connection/transport.ts";
import { ignore, onAbort } from "../../internal/abort.ts";
import { copyOf, viewOf } from "../../internal/bytes.ts";
import { checkRange } from "../../internal/checks.ts";
import { after } from "../../internal/timers.ts";
import { checkDenoPeer } from "../runtime/deno_tls_checks.ts";
import { driveWrite } from "../runtime/legacy/deno_tls_writes.ts";
import { checkOpensslPeer } from "../runtime/openssl_checks.ts";
import { currentSettings, distrustOf } from "./anchors.ts";
import { confirmHandshake } from "./confirm.ts";
import { clientContext } from "./context.ts";
import type { Handshake } from "./engine.ts";
import { cutOff, reasonOf, UNTRUSTED } from "./failure.ts";
import type { TlsSettings } from "./options.ts";
import { CLOSE_NOTIFY_TIMEOUT, tlsInfoOf } from "./socket.ts";

const READ_SIZE = 65536;

/** Makes the handshake with a server. What the runtime refuses in the settings fails here, with no socket open yet. */
export function prepareHandshake(serverName: string, given: TlsSettings): Handshake {
  const settings = currentSettings(given);
  const { fingerprint } = settings;
  const options: tls.ConnectionOptions = {
    host: serverName,
    // RFC 6066, section 3: SNI carries no address.
    servername: isIP(serverName) ? undefined : serverName,
    secureContext: clientContext(settings),
    rejectUnauthorized: fingerprint === undefined,
    ALPNProtocols: ["http/1.1"],
  };
  return async (carrier, signal) => {
    const client = new ClientTlsTransport(carrier, options);
    const stopListening = onAbort(signal, () => client.close());
    try {
      await client.secured;
      const { socket } = client;
      const seen = tlsInfoOf(socket, socket.getProtocol());
      checkDenoPeer(socket, settings, "server");
      checkOpensslPeer(() => socket.getPeerCertificate(true), settings, "server");
      client.tls = confirmHandshake(seen, settings, serverName);
      return client;
    } catch (error) {
      client.close();
      if ((error as Error)?.message !== UNTRUSTED) throw error;
      if (fingerprint === undefined) throw Object.assign(error as Error, { message: distrustOf(settings) });
      throw new Error("the runtime cannot use the certificate, or the server lacks its key", { cause: error });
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
 * That socket is never paused: a slow reader holds back the reading of the carrier instead.
 */
class ClientTlsTransport extends PushTransport {
  readonly localAddr: SocketAddress | undefined;
  readonly remoteAddr: SocketAddress | undefined;
  /** Resolves once the handshake is done, and rejects if the input ends first. */
  readonly secured: Promise<void>;
  readonly socket: tls.TLSSocket;
  /** Set once the handshake is confirmed. */
  tls: TlsInfo | undefined;
  #carrier: Transport;
  /** The encrypted side of the socket. */
  #records: Duplex;
  #failHandshake: (error: unknown) => void = ignore;
  #buffer: Uint8Array | undefined;
  #wantsInput = true;
  #isReading = false;
  /** The last write to the carrier. */
  #sending: Promise<void> | undefined;
  /** Hears of the end of the write that is under way. */
  #done: ((error?: unknown) => void) | undefined;
  #writeError: unknown;
  #isSecured = false;
  #isClosed = false;

  constructor(carrier: Transport, options: tls.ConnectionOptions) {
    super();
    this.#carrier = carrier;
    this.localAddr = carrier.localAddr;
    this.remoteAddr = carrier.remoteAddr;
    this.#records = new Duplex({
      read: ignore,
      write: (bytes, _, next) => void (this.#sending = this.#writeCarrier(bytes).then(() => next())),
    }).on("error", ignore);
    const socket = this.socket = tls.connect({ ...options, socket: this.#records })
      .on("data", (chunk: Uint8Array) => this.received(chunk))
      .on("end", () => this.ended())
      .on("error", (error) => this.failed(Object.assign(error, { message: reasonOf(error) })));
    socket.allowHalfOpen = true;
    this.secured = new Promise((resolve, reject) => {
      this.#failHandshake = reject;
      socket.once("secureConnect", () => {
        // Bun ignores the option of the context.
        socket.disableRenegotiation();
        this.#isSecured = true;
        resolve();
      });
    });
    this.#readCarrier();
  }

  send(bytes: Uint8Array, done: (error?: unknown) => void): boolean {
    if (this.#isClosed || !this.socket.writable) throw closedError();
    if (this.#writeError) throw this.#writeError;
    this.#done = done;
    this.socket.write(bytes, this.#onEncrypted);
    driveWrite(this.socket);
    return false;
  }

  async closeWrite(): Promise<void> {
    const writing = this.#done;
    if (writing) await new Promise((resolve) => this.#done = (error) => resolve(writing(error)));
    await this.#notifyClose();
    await this.#carrier.closeWrite?.();
  }

  /** Sends a `close_notify` first (RFC 9112, section 9.8), unless a write is being cut off. */
  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.closed();
    if (!this.tls || this.#done || this.#writeError) return this.#release();
    const stopTimer = after(CLOSE_NOTIFY_TIMEOUT, () => this.#wrote(closedError()));
    this.#notifyClose().catch(ignore).then(() => {
      stopTimer();
      this.#release();
    });
  }

  ref(): void {
    this.#carrier.ref?.();
  }

  unref(): void {
    this.#carrier.unref?.();
  }

  override ended(): void {
    if (!this.#isSecured) this.#failHandshake(cutOff(false));
    super.ended();
  }

  override failed(error: unknown): void {
    this.#failHandshake(error);
    super.failed(error);
    this.#wrote(this.#writeError ??= error);
  }

  protected pauseInput(isPaused: boolean): void {
    this.#wantsInput = !isPaused;
    if (!isPaused && !this.#isReading) this.#readCarrier();
  }

  async #readCarrier(): Promise<void> {
    this.#isReading = true;
    try {
      while (this.#wantsInput) {
        const chunk = await this.#nextChunk();
        if (this.#isClosed) return;
        // The socket reports a `close_notify` that came with the last bytes only after the current tick.
        if (!chunk) return void setImmediate(() => this.#carrierEnded());
        this.#records.push(chunk);
      }
      this.#isReading = false;
    } catch (error) {
      this.failed(error);
    }
  }

  async #nextChunk(): Promise<Uint8Array | null> {
    const carrier = this.#carrier;
    if (carrier instanceof PushTransport) {
      await new Promise<void>((resolve) => carrier.whenReadable(resolve));
      return carrier.take();
    }
    const count = await carrier.read(this.#buffer ??= new Uint8Array(READ_SIZE));
    return count === null ? null : copyOf(this.#buffer, 0, count);
  }

  /** Leaves the writing side open, and counts for nothing after a `close_notify`. */
  #carrierEnded(): void {
    const error = cutOff(this.#isSecured);
    this.#failHandshake(error);
    super.failed(error);
  }

  /** The socket is not told of a failure, which would destroy it, and with it an answer that is still to be read. */
  async #writeCarrier(bytes: Uint8Array): Promise<void> {
    try {
      for (let at = 0; at < bytes.length;) {
        const rest = viewOf(bytes, at, bytes.length - at);
        at += checkRange("the result of a write", await this.#carrier.write(rest), 1, rest.length);
      }
    } catch (error) {
      this.#writeError ??= error;
      this.#failHandshake(error);
    }
  }

  /** Bun calls back before the carrier has taken the records. */
  #onEncrypted = async (error?: Error | null): Promise<void> => {
    do await this.#sending; while (this.#records.writableLength > 0 && !this.#records.destroyed);
    this.#wrote(this.#writeError ?? error);
  };

  #wrote(error: unknown): void {
    const done = this.#done;
    this.#done = undefined;
    done?.(error);
  }

  #notifyClose(): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#done = (error) => error ? reject(error) : resolve();
      if (this.socket.writable) this.socket.end(this.#onEncrypted);
      else this.#onEncrypted();
    });
  }

  #release(): void {
    this.socket.destroy();
    closeQuietly(this.#carrier);
    this.failed(closedError());
  }
}
