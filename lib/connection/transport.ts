import type { ByteSource } from "../codec/session_input_buffer.ts";
import type { ByteSink } from "../codec/session_output_buffer.ts";
import { ignore } from "../internal/abort.ts";
import { copyOf, EMPTY, viewOf } from "../internal/bytes.ts";
import type { TlsInfo } from "./tls_info.ts";

/**
 * One end of a socket.
 *
 * @category Connections
 */
export interface SocketAddress {
  /** The kind of socket, such as `"tcp"` or `"unix"`. */
  readonly transport: string;
  /** The IP address. */
  readonly hostname?: string;
  /** The port. */
  readonly port?: number;
  /** The path of a Unix socket. */
  readonly path?: string;
}

/**
 * Any two-way stream of bytes; a `Deno.Conn` is one as it stands. One read and one write may be waiting at a time.
 *
 * The bytes that `write` is given are reused once it has resolved, so copy any that you keep.
 *
 * @category Connections
 */
export interface Transport extends ByteSource, ByteSink {
  /** Closes both ways. */
  close(): void;
  /** Tells the peer that nothing more will be written, while reading goes on. */
  closeWrite?(): Promise<void>;
  /** Lets a waiting read keep the process alive, as it does at first. */
  ref?(): void;
  /** Stops a waiting read from keeping the process alive. */
  unref?(): void;
  /** This end. */
  readonly localAddr?: SocketAddress;
  /** The other end. */
  readonly remoteAddr?: SocketAddress;
  /** What the handshake agreed on, if the bytes travel over TLS. */
  readonly tls?: TlsInfo;
}

/** Closes a transport that may be closed already, which makes a `Deno.Conn` throw. */
export function closeQuietly(transport: { close(): void }): void {
  try {
    transport.close();
  } catch {
    // There is nothing left to release.
  }
}

/** Serves reads of any size from a supply of chunks, which gives `null` at its end. */
export function chunkReader(nextChunk: () => Promise<Uint8Array | null>): ByteSource["read"] {
  let rest: Uint8Array = EMPTY;
  return async (into) => {
    while (rest.length === 0) {
      const chunk = await nextChunk();
      if (!chunk) return null;
      rest = chunk;
    }
    const count = Math.min(into.length, rest.length);
    into.set(count === rest.length ? rest : viewOf(rest, 0, count));
    rest = count === rest.length ? EMPTY : viewOf(rest, count, rest.length - count);
    return count;
  };
}

/**
 * Makes a transport of a pair of web streams, such as those of a serial port. Closing it closes and unlocks both.
 *
 * @category Connections
 * @example
 * ```ts
 * import { streamTransport } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const echo = streamTransport(new TransformStream<Uint8Array, Uint8Array>());
 * const into = new Uint8Array(1);
 * await Promise.all([echo.write(Uint8Array.of(7)), echo.read(into)]);
 * echo.close();
 * assertEquals(into[0], 7);
 * ```
 */
export function streamTransport(
  streams: { readable: ReadableStream<Uint8Array>; writable: WritableStream<Uint8Array> },
): Transport {
  const reader = streams.readable.getReader();
  const writer = streams.writable.getWriter();
  return {
    read: chunkReader(async () => (await reader.read()).value ?? null),
    // A stream keeps what it is given, while the caller goes on to reuse it.
    write: (bytes) => writer.write(copyOf(bytes)).then(() => bytes.length),
    closeWrite: () => writer.close(),
    close() {
      writer.close().catch(ignore).then(() => writer.releaseLock());
      reader.cancel().catch(ignore).then(() => reader.releaseLock());
    },
  };
}
