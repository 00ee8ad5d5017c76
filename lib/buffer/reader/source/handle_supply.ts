import { copyOf, EMPTY, viewOf } from "../../../internal/bytes.ts";
import { delimiterOf, findFirst } from "../delimiter.ts";
import { type Readable, ReadSupply } from "./read_supply.ts";
import type { Seeker, Supply } from "./supply.ts";

/** The members of Node's `FileHandle` that reading needs. */
export interface FileHandle extends Readable {
  read(into: Uint8Array, offset?: number, length?: number, position?: number | null): Promise<{ bytesRead: number }>;
  stat(): Promise<{ isFile(): boolean; size: number }>;
}

const SAMPLE_SIZE = 65536;
const DRAIN_SIZE = 1048576;

/** Tells whether `source` has the shape of a `FileHandle`. */
export function isFileHandle(source: Readable): source is FileHandle {
  return typeof Reflect.get(source, "fd") === "number" && typeof Reflect.get(source, "stat") === "function";
}

/**
 * Supplies the bytes of a `FileHandle`.
 *
 * A handle reads at any place in its file, but can neither tell nor set its own offset. So to seek we must first find
 * the base: the place in the file where the handle stood when it was given to us. The base is 0 if our first 64 KiB are
 * the file's first, and do not repeat themselves as zeros do. Otherwise we count the bytes up to the end, once.
 *
 * @internal
 */
export class HandleSupply implements Supply, Seeker {
  readonly seeker: Seeker = this;
  #handle: FileHandle;
  #reads = new ReadSupply({ read: (into) => this.#read(into) }, SAMPLE_SIZE);
  // The positions of the handle's own offset, and of the next piece.
  #offset = 0;
  #at = 0;
  #base: number | undefined;
  /** The first piece, until it has been compared with the start of the file. */
  #sample: Uint8Array | undefined;

  constructor(handle: FileHandle) {
    this.#handle = handle;
  }

  next(): Promise<Uint8Array | null> {
    return this.#reads.next();
  }

  close(): unknown {
    return this.#handle.close?.();
  }

  /** The handle's offset moves only by reading, and only forward. */
  async handBack(): Promise<Uint8Array> {
    await this.#readOnTo(this.#at, undefined);
    if (this.#offset <= this.#at) return EMPTY;
    const passed = new Uint8Array(this.#offset - this.#at);
    let length = 0;
    while (length < passed.length) {
      const { bytesRead } = await this.#read(viewOf(passed, length, Math.min(passed.length - length, DRAIN_SIZE)));
      if (bytesRead === 0) break;
      length += bytesRead;
    }
    return viewOf(passed, 0, length);
  }

  async size(signal: AbortSignal | undefined): Promise<number | undefined> {
    if (await this.#fileSize() === undefined) return undefined;
    if (this.#offset === 0) await this.#readOn(new Uint8Array(SAMPLE_SIZE));
    await this.#findBase(signal);
    return this.cheapSize();
  }

  async cheapSize(): Promise<number | undefined> {
    await this.#compareSample();
    return this.#base === undefined ? undefined : Math.max((await this.#fileSize())! - this.#base, 0);
  }

  moveTo(position: number): void {
    this.#at = position;
    this.#reads.startSmall();
  }

  async #read(into: Uint8Array): Promise<{ bytesRead: number }> {
    const isInStep = this.#at === this.#offset;
    // A search for the base that was aborted has moved the offset.
    if (!isInStep && this.#base === undefined) await this.#findBase(undefined);
    const bytesRead = isInStep ? await this.#readOn(into) : await this.#readAt(into, this.#base! + this.#at);
    this.#at += bytesRead;
    return { bytesRead };
  }

  /** Reads at the handle's own offset, and moves it. */
  async #readOn(into: Uint8Array): Promise<number> {
    // Deno 2.2 needs every argument.
    const { bytesRead } = await this.#handle.read(into, 0, into.length, null);
    if (this.#offset === 0 && bytesRead >= SAMPLE_SIZE) this.#sample = copyOf(into, 0, SAMPLE_SIZE);
    this.#offset += bytesRead;
    return bytesRead;
  }

  async #readAt(into: Uint8Array, place: number): Promise<number> {
    return (await this.#handle.read(into, 0, into.length, place)).bytesRead;
  }

  /** Moves the handle's own offset to a position, or to the end of the file if that comes first. */
  async #readOnTo(position: number, signal: AbortSignal | undefined): Promise<void> {
    if (this.#offset >= position) return;
    const scratch = new Uint8Array(DRAIN_SIZE);
    while (this.#offset < position) {
      signal?.throwIfAborted();
      if (await this.#readOn(viewOf(scratch, 0, Math.min(position - this.#offset, DRAIN_SIZE))) === 0) return;
    }
  }

  async #fileSize(): Promise<number | undefined> {
    const info = await this.#handle.stat();
    return info.isFile() ? info.size : undefined;
  }

  async #findBase(signal: AbortSignal | undefined): Promise<void> {
    await this.#compareSample();
    while (this.#base === undefined) {
      const size = (await this.#fileSize())!;
      await this.#readOnTo(Infinity, signal);
      // If the file has grown meanwhile, the count belongs to neither size.
      if (size === await this.#fileSize()) this.#base = Math.max(size - this.#offset, 0);
    }
  }

  async #compareSample(): Promise<void> {
    const sample = this.#sample;
    this.#sample = undefined;
    if (!sample || this.#base !== undefined || repeatsItself(sample) || await this.#fileSize() === undefined) return;
    const start = new Uint8Array(SAMPLE_SIZE);
    if (await this.#readAt(start, 0) === SAMPLE_SIZE && start.every((byte, i) => byte === sample[i])) this.#base = 0;
  }
}

/** Tells whether the first half of the bytes occurs in them again. */
function repeatsItself(bytes: Uint8Array): boolean {
  return findFirst(bytes, 1, bytes.length, delimiterOf(viewOf(bytes, 0, bytes.length / 2))) >= 0;
}
