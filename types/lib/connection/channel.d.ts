import { SessionInputBuffer } from "../codec/session_input_buffer.js";
import { type BrokenTransportError } from "./broken_transport.js";
import { Exchange } from "./exchange.js";
import { Outbox } from "./outbox.js";
import { TimedWait } from "./timed_wait.js";
import { type Transport } from "./transport.js";
/** What a channel tells its connection. */ export interface ChannelOwner {
  /** Input, or its end, has come, whether or not anybody was waiting for it. */ onInput(wasAwaited: boolean): void;
  /** The channel is no longer open. */ onShutdown(): void;
}
/** A transport with its two buffers, whose waits end at a timeout or a shutdown whatever the transport does. */ export declare class Channel {
  readonly transport: Transport;
  readonly input: SessionInputBuffer;
  readonly outbox: Outbox;
  readonly exchange: Exchange;
  /** The wait for input. */ readonly reads: TimedWait;
  /** Resolves once the transport is closed. */ readonly closed: Promise<void>;
  owner: ChannelOwner;
  isOpen: boolean;
  /** Whether the transport or the peer closed it. The error cannot tell, since a body's source may fail with the like. */ isBroken: boolean;
  constructor(transport: Transport, writeTimeout: number);
  /** Why the channel is no longer open. Most closes fail nobody, so their error is made only when asked for. */ get failure(): unknown;
  checkOpen(): void;
  /** Calls back at more input or its end. After a timeout the channel stays open, so that the peer can be told. */ awaitInput(timeout: number, what: string, resolve: () => void, reject: (error: unknown) => void): void;
  /** Like `awaitInput`, with a promise. */ read(timeout: number, what: string): Promise<void>;
  /** Starts a read, unless one is under way. */ readAhead(): void;
  /** Lets go of the memory that a large message needed. */ shrink(): void;
  /**
   * Stops writing, and drops input until the peer closes or the time is up.
   *
   * Closing with input unread sends a reset, which can wipe out the response before it is read (RFC 9112, section 9.6).
   */ linger(timeout: number): Promise<void>;
  shutdown(reason?: unknown): void;
  /** Shuts down because of the transport or the peer. */ break(error: BrokenTransportError): void;
  /** Writes what is queued. It gives a promise only if that takes time, or fails. */ drain(): void | Promise<void>;
  /** Calls back once the output has left. A peer that does not take it in time is dropped. */ awaitFlush(resolve: () => void, reject: (error: unknown) => void): void;
  /** Hands the transport to a new owner, whose reads start with the unread input. */ detach(): Transport;
}
