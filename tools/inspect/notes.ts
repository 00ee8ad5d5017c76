import { lineNumberAt } from "./text.ts";

/** Something that a reader of the report should know, such as what was assumed. */
export interface Note {
  text: string;
  /** The line where it first applied, counted from 1. */
  line: number;
  /** How often it applied. */
  count: number;
}

/** Why a capture cannot be read past an offset. */
export class CaptureError extends Error {
  constructor(reason: string, readonly offset: number, readonly code = "PARSE") {
    super(reason);
  }
}

/** The code of an error that a cut-off capture causes, as the decoders name it. */
export const CUT_OFF = "CONNECTION_CLOSED";

/** Collects the notes on one capture. Every departure from HTTP passes through here, so `strict` misses none. */
export class Notes {
  #notes = new Map<string, Note>();
  #text: string;
  #pin: number | undefined;
  /** Whether anything has been assumed, which shows that the file is not an exact capture. */
  hasAssumed = false;

  constructor(text: string, readonly strict: boolean, readonly isUtf16: boolean) {
    this.#text = text;
  }

  get all(): Note[] {
    return [...this.#notes.values()];
  }

  /** Notes how something that was `found` is read; when strict, refuses it with `code`. */
  assume(offset: number, found: string, reading: string, code?: string): void {
    if (this.strict) throw new CaptureError(found, offset, code);
    this.hasAssumed = true;
    this.add(offset, `${found}; ${reading}`);
  }

  add(offset: number, text: string): void {
    const note = this.#notes.get(text) ?? { text, line: lineNumberAt(this.#text, this.#pin ?? offset), count: 0 };
    note.count++;
    this.#notes.set(text, note);
  }

  /** Places the notes and the error of `read` at `offset`, for text that was put together from pieces of the file. */
  pinnedTo<T>(offset: number, read: () => T): T {
    this.#pin = offset;
    try {
      return read();
    } catch (error) {
      throw error instanceof CaptureError ? new CaptureError(error.message, offset, error.code) : error;
    } finally {
      this.#pin = undefined;
    }
  }
}
