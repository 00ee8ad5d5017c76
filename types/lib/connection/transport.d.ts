import type { ByteSource } from "../codec/session_input_buffer.js";
import type { ByteSink } from "../codec/session_output_buffer.js";
import type { TlsInfo } from "./tls_info.js";
/** One end of a socket. */ export interface SocketAddress {
  /** The kind of socket, such as `"tcp"` or `"unix"`. */ readonly transport: string;
  /** The IP address. */ readonly hostname?: string;
  /** The port. */ readonly port?: number;
  /** The path of a Unix socket. */ readonly path?: string;
}
/**
 * Any two-way stream of bytes; a `Deno.Conn` is one as it stands. One read and one write may be waiting at a time.
 *
 * The bytes that `write` is given are reused once it has resolved, so copy any that you keep.
 */ export interface Transport extends ByteSource, ByteSink {
  /** Closes both ways. */ close(): void;
  /** Tells the peer that nothing more will be written, while reading goes on. */ closeWrite?(): Promise<void>;
  /** Lets a waiting read keep the process alive, as it does at first. */ ref?(): void;
  /** Stops a waiting read from keeping the process alive. */ unref?(): void;
  /** This end. */ readonly localAddr?: SocketAddress;
  /** The other end. */ readonly remoteAddr?: SocketAddress;
  /** What the handshake agreed on, if the bytes travel over TLS. */ readonly tls?: TlsInfo;
}
/**
 * Makes a transport of a pair of web streams, such as those of a serial port. Closing it closes and unlocks both.
 */ export declare function streamTransport(streams: {
  readable: ReadableStream<Uint8Array>;
  writable: WritableStream<Uint8Array>;
}): Transport;
