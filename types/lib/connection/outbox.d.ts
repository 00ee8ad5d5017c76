import { SessionOutputBuffer } from "../codec/session_output_buffer.js";
import { type BrokenTransportError } from "./broken_transport.js";
import { type Stopped } from "./timed_wait.js";
import type { Transport } from "./transport.js";
/** The way out of a connection: what is queued for the transport, and the one write that is under way. */ export declare class Outbox {
  /** What is queued, from `#written` on. */ buffer: SessionOutputBuffer;
  /** The number of bytes that the transport has taken. */ sent: number;
  /** Why the transport takes no more. The connection stays open, since the peer may have answered before it left. */ writeError: BrokenTransportError | undefined;
  constructor(transport: Transport, timeout: number);
  /** The number of bytes that are queued or being written. */ get length(): number;
  /** The number of bytes that may have reached the peer. */ get offered(): number;
  /** Queues bytes without copying them. Until they have left, they must not change and nothing more may be queued. */ lend(bytes: Uint8Array): void;
  /** Starts to write what is queued, and tells whether all of it has left. */ flush(): boolean;
  /** Calls back once the output has left, after a `flush` that gave false. */ awaitFlush(resolve: () => void, reject: (error: unknown) => void): void;
  /** Writes no more of what was lent. */ recall(): void;
  /** Tells the peer that nothing more will be written. */ closeWrite(timeout: number): Promise<void>;
  /** Lets go of the memory that a large message needed. */ shrink(): void;
  stop(stopped: Stopped): void;
}
