import { Buffer } from "node:buffer";
import { Duplex } from "node:stream";
import { closeQuietly, type Transport } from "../../connection/transport.ts";
import { ignore } from "../../internal/abort.ts";
import { after } from "../../internal/timers.ts";

const READ_SIZE = 16384;

type Done = (error?: Error | null) => void;

/** A Node stream over a transport, with those members of a `net.Socket` that listeners of `"upgrade"` use. */
export class TransportDuplex extends Duplex {
  readonly remoteAddress: string | undefined;
  readonly remotePort: number | undefined;
  readonly remoteFamily: string | undefined;
  readonly localAddress: string | undefined;
  readonly localPort: number | undefined;
  readonly encrypted: true | undefined;
  #transport: Transport;
  #input = new Uint8Array(READ_SIZE);
  #timeout = 0;
  #stopTimer = ignore;

  constructor(transport: Transport, isSecure: boolean) {
    super({ allowHalfOpen: true });
    const { remoteAddr, localAddr } = this.#transport = transport;
    this.remoteAddress = remoteAddr?.hostname;
    this.remotePort = remoteAddr?.port;
    this.remoteFamily = this.remoteAddress && (this.remoteAddress.includes(":") ? "IPv6" : "IPv4");
    this.localAddress = localAddr?.hostname;
    this.localPort = localAddr?.port;
    this.encrypted = isSecure || undefined;
    // A client that resets must not end the process, though the listener has yet to listen for errors.
    this.on("error", ignore);
    // A socket notices the end of its peer before anybody reads.
    this.read(0);
  }

  /** Emits `"timeout"` after this many milliseconds without traffic; 0 for never. */
  setTimeout(timeout: number, listener?: () => void): this {
    this.#timeout = timeout;
    this.#restartTimer();
    return listener ? this[timeout > 0 ? "once" : "off"]("timeout", listener) : this;
  }

  /** Does nothing, since a server's sockets never delay. */
  setNoDelay(): this {
    return this;
  }

  /** Does nothing, since a transport has no such setting. */
  setKeepAlive(): this {
    return this;
  }

  ref(): this {
    this.#transport.ref?.();
    return this;
  }

  unref(): this {
    this.#transport.unref?.();
    return this;
  }

  destroySoon(): void {
    this.end(() => this.destroy());
  }

  override _read(): void {
    this.#transport.read(this.#input).then((count) => {
      this.#restartTimer();
      // What a listener of "data" throws is its own failure, as on any socket, and not a rejection of ours.
      queueMicrotask(() => this.#deliver(count));
    }, (error) => this.destroy(error));
  }

  override _writev(chunks: { chunk: Uint8Array }[], done: Done): void {
    this._write(Buffer.concat(chunks.map(({ chunk }) => chunk)), "", done);
  }

  override _write(bytes: Uint8Array, _encoding: string, done: Done): void {
    this.#writeAll(bytes).then(() => done(), done);
  }

  override _final(done: Done): void {
    Promise.resolve().then(() => this.#transport.closeWrite?.()).then(() => done(), done);
  }

  override _destroy(error: Error | null, done: Done): void {
    this.#stopTimer();
    closeQuietly(this.#transport);
    done(error);
  }

  #deliver(count: number | null): void {
    if (this.destroyed) return;
    this.push(count === null ? null : Buffer.from(this.#input.subarray(0, count)));
    if (count === null) this.read(0);
  }

  async #writeAll(bytes: Uint8Array): Promise<void> {
    for (let at = 0; at < bytes.length; this.#restartTimer()) at += await this.#transport.write(bytes.subarray(at));
  }

  #restartTimer(): void {
    this.#stopTimer();
    if (this.#timeout > 0 && !this.destroyed) this.#stopTimer = after(this.#timeout, () => this.emit("timeout"));
  }
}
