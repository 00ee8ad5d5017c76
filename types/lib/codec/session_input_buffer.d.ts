import type { CharArrayBuffer } from "../buffer/char_array_buffer.js";
import { type AbortOptions } from "../internal/abort.js";
/** Something to read bytes from. */ export interface ByteSource {
  /** Fills the start of `into` and tells with how many bytes, or gives `null` at the end. */ read(into: Uint8Array): Promise<number | null>;
}
/** What has passed through a session buffer. */ export interface HttpTransportMetrics {
  /** The number of bytes taken in, or given out. */ readonly bytesTransferred: number;
}
/** Options for a {@linkcode SessionInputBuffer}. */ export interface SessionInputBufferOptions {
  /** The size of the storage until more is needed. Default 4 KiB. */ capacity?: number;
  /** The longest line that `takeLine` and `readLine` accept, or 0 for no limit. Default 64 KiB. */ maxLineLength?: number;
}
/**
 * Holds input until it is read as bytes or as lines. Feed it by hand, or let its async methods wait for a source.
 */ export declare class SessionInputBuffer {
  /** Makes an empty buffer. A number is its capacity. */ constructor(options?: SessionInputBufferOptions | number);
  /** The number of unread bytes. */ get length(): number;
  /** The size of the storage, which grows as needed. */ get capacity(): number;
  /** How many more bytes fit before the storage grows. */ get available(): number;
  /** Whether any byte is unread. */ get hasData(): boolean;
  /** Whether no more input will come. */ get isEnded(): boolean;
  /** The offset in the whole input of the first unread byte. */ get offset(): number;
  /** How many bytes have come in so far. */ get metrics(): HttpTransportMetrics;
  /** The storage, whose unread bytes start at {@linkcode position}; valid until more input comes. */ get view(): DataView;
  /** The index of the first unread byte in {@linkcode view}. */ get position(): number;
  /** Adds a copy of `bytes`. */ feed(bytes: Uint8Array): void;
  /** Adds bytes that the caller gives up, making a large array the storage in place of a copy. @internal */ adopt(bytes: Uint8Array): void;
  /** Makes bytes that were just taken the caller's own, with no copy if they are all of the storage. @internal */ handOver(taken: Uint8Array): Uint8Array;
  /** Marks the end of the input. */ end(): void;
  /** Shares the next `count` bytes, until more input comes, without moving past them. */ peek(count?: number): Uint8Array;
  /** Moves past `count` bytes. */ skip(count: number): void;
  /** Shares the next `count` bytes, until more input comes, and moves past them. */ take(count?: number): Uint8Array;
  /** Counts the unread bytes before the next LF; −1 if there is none yet. No byte is searched twice. */ indexOfLineEnd(): number;
  /** Takes a line as ISO-8859-1, without its LF or CRLF; `undefined` until it is whole or the input has ended. */ takeLine(): string | undefined;
  /** Reads once from `source`, and tells how many bytes came; −1 at its end. Calls that overlap share one read. */ fill(source: ByteSource, options?: AbortOptions): Promise<number>;
  /** Reads one unsigned byte, waiting for `source` if there is none; −1 at the end. */ read(source: ByteSource, options?: AbortOptions): Promise<number>;
  /**
   * Fills the start of `target`, waiting for `source` if nothing is unread, and tells with how many bytes; −1 at the
   * end.
   */ read(target: Uint8Array, source: ByteSource, options?: AbortOptions): Promise<number>;
  /** Appends a line to `line`, waiting for `source` until it is whole, and tells its length; −1 at the end. */ readLine(line: CharArrayBuffer, source: ByteSource, options?: AbortOptions): Promise<number>;
  /** Goes back to the initial capacity, if nothing is unread and no read is waiting. */ shrink(): void;
}
