import type { IoBufferAllocator } from "./allocator.js";
import { type Block } from "./block.js";
/** The order of the bytes within a number. */ export type ByteOrder = "big-endian" | "little-endian";
/** Where a write past the limit moves the limit. */ type Growth = "nowhere" | "to its end" | "to the capacity";
/**
 * The state of a cursor buffer: its position, limit and mark, and the memory behind them.
 *
 * Users count in positions, from 0 to the capacity. Memory is counted in indexes into a block, where position 0 lies at
 * `base`: `take` moves the base past what it gave away. The block may end before the capacity does, and is replaced by
 * a larger one when a call first needs what lies beyond it.
 *
 * A read or write asks `readable` or `writable` for an index, and only then uses `view` or `bytes`, which asking may
 * replace. It moves the cursor last, so that a call that throws changes nothing.
 *
 * @internal
 */ export declare class Cursor {
  view: DataView;
  /** The index of the position. */ at: number;
  /** The index up to which reads need no closer look. */ readEnd: number;
  /** The index up to which writes need no closer look. */ writeEnd: number;
  /**
   * The index where the last relative write ended, never beyond `at`. To keep a put at one check, `settledLimit` and
   * `settledWritten` may lag behind it until `settle` is called, which must happen before the position moves back.
   */ runEnd: number;
  private settledLimit: any;
  private settledWritten: any;
  /** Where the position was moved forward to. That counts as written, unless the position moves back before a flip. */ private padded: any;
  mark: number;
  capacity: number;
  private block: any;
  private base: any;
  /** Whose the block is. Only one that is ours alone can be given away, and only an allocator's be freed. */ private owner: any;
  /** The array that users were given, through which they may write unseen. */ private lent: any;
  littleEndian: boolean;
  growth: Growth;
  growFactor: number;
  maxCapacity: number;
  /** Where memory comes from, unless it is left to the garbage collector. */ allocator: IoBufferAllocator | undefined;
  isReadOnly: boolean;
  /** Whether this is a view of an `IoBuffer`, which cannot change its capacity. */ isDerived: boolean;
  /** Starts on all of a block that others see too. For memory of its own, pass `NO_BLOCK` and `allocate`. */ constructor(growth: Growth, block: Block);
  /** Takes the options that both kinds of buffer have. */ configure({}: {
    maxCapacity?: number;
    order?: ByteOrder;
  }): void;
  /** Starts empty with this capacity, of which only `size` bytes exist so far. */ allocate(capacity: number, size?: any): this;
  /** Leaves only `length` bytes of the block remaining, from `offset`. */ narrow(offset?: number, length?: number): this;
  get position(): number;
  set position(position: number);
  get limit(): number;
  set limit(limit: number);
  get remaining(): number;
  /** The number of bytes that count as written. */ get written(): number;
  get order(): ByteOrder;
  set order(order: ByteOrder);
  setGrowth(growth: Growth): void;
  /** The block as bytes, by index. */ get bytes(): Uint8Array;
  /** How many bytes can be written with no closer look. */ get room(): number;
  /** How many bytes can be read with no closer look. */ get ready(): number;
  /** Gives the index of the next `size` bytes, if they can be read. */ readable(size: number): number;
  /** Gives the index of `size` bytes at `position`, if they can be read. */ readableAt(position: number, size: number): number;
  /** Moves past the next `size` bytes, and gives a view of them for the caller to copy. */ consume(size: number): Uint8Array;
  /** Makes room for the next `size` bytes, and gives their index. */ writable(size: number): number;
  /** Takes the closer look for a read that passes `readEnd`. */ openToRead(size: number): number;
  /** Takes the closer look for a write that passes `writeEnd`, as the first one after `take` does. */ openToWrite(size: number): number;
  /** Moves to the index where a write ended. */ wrote(end: number): void;
  /** Makes room for `size` bytes at `position`, counts them as written, and gives their index. */ claimAt(position: number, size: number): number;
  /** Counts what the position was moved over as written, even after it has moved back. */ keepPadding(): void;
  rewind(): void;
  flip(): void;
  clear(): void;
  compact(): void;
  /** Shares the bytes from `position`, read-only ones too. */ share(position: number, size: number): Uint8Array;
  /** Gives the whole storage to a user. From then on it stays where it is, until it is resized. */ lend(): Uint8Array;
  /** Copies `values` if a write could change them before they are all read. */ apart(values: ArrayLike<number>): ArrayLike<number>;
  toByteArray(): Uint8Array<ArrayBuffer>;
  /** Gives what was written, and starts over behind it. */ take(): Uint8Array<ArrayBuffer>;
  /** Makes a cursor that shares `size` bytes from `position`. */ slice(position: number, size: number, readOnly?: boolean): Cursor;
  /** Makes a cursor that shares all the bytes, and starts where this one is. */ duplicate(readOnly: boolean): Cursor;
  /** Raises the limit to at least `end`, growing geometrically if need be. */ expandTo(end: number): void;
  /** Moves what fits to storage of exactly this capacity. */ resize(capacity: number): void;
  /** Lets go of the memory, and returns it to the allocator if it came from there and nobody else sees it. */ free(): void;
  /** Spells at most `max` of the remaining bytes in hex. */ hexDump(max: number): string;
  /** Whether bytes were lost to a transfer, as opposed to storage that only followed the bytes that were taken. */ get isDetached(): boolean;
  checkWritable(): void;
  checkResizable(): void;
  private open: any;
  private passLimit: any;
  private provide: any;
  private replaceBlock: any;
  private moveTo: any;
  private newBlock: any;
  private use: any;
  private restart: any;
  private extendTo: any;
  private settle: any;
  private setLimit: any;
  private refresh: any;
  private openWindows: any;
}
