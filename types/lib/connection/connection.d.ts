import { type AbortOptions } from "../internal/abort.js";
import type { Channel } from "./channel.js";
import type { Exchange } from "./exchange.js";
import type { TlsInfo } from "./tls_info.js";
import type { SocketAddress, Transport } from "./transport.js";
/** What has passed over a connection. */ export interface HttpConnectionMetrics {
  /** The number of request heads. */ readonly requestCount: number;
  /** The number of final response heads. */ readonly responseCount: number;
  /** The number of bytes written. */ readonly sentBytesCount: number;
  /** The number of bytes read. */ readonly receivedBytesCount: number;
}
/**
 * What client and server connections share. Use the class as a type for code that takes either.
 *
 * A `signal` that fires during a call shuts the connection down, since half a message cannot be taken back.
 */ export declare abstract class HttpConnection {
  /** Where the exchange stands. @internal */ readonly exchangeState: Exchange;
  /** Makes a connection. @internal */ protected constructor(channel: Channel);
  /** Whether messages can still be exchanged, as far as this side knows. */ get isOpen(): boolean;
  /** Resolves once the transport is closed, by the connection or by whoever detached it. */ get closed(): Promise<void>;
  /** The counts so far. */ get metrics(): HttpConnectionMetrics;
  /** This end, if the transport has one. */ get localAddr(): SocketAddress | undefined;
  /** The other end, if the transport has one. */ get remoteAddr(): SocketAddress | undefined;
  /** What the TLS handshake agreed on, or `null` without TLS. */ get tls(): TlsInfo | null;
  /** Sends what is buffered, and then closes. It never rejects, and does nothing after {@linkcode detach}. */ close(): Promise<void>;
  /** Closes at once; calls that are waiting reject with `reason`. It does nothing after {@linkcode detach}. */ shutdown(reason?: unknown): void;
  /** Takes the transport over, as after a 101 or a CONNECT. Its reads start with the bytes not yet read. */ detach(): Transport;
  /** Calls {@linkcode close}. */ [Symbol.asyncDispose](): Promise<void>;
  /** Does what must come before a graceful close. @internal */ protected abstract finish(): Promise<void>;
  /** Runs `work`, turning a throw into a rejection, and shuts down if the signal fires meanwhile. @internal */ protected withSignal<T>(options: AbortOptions | undefined, work: () => T | Promise<T>): Promise<T>;
}
