import type { CharsetCodec } from "../encoding/charset.ts";
import { codecNamed } from "../encoding/charset_names.ts";
import { codecIn, type LineOptions } from "../encoding/text_options.ts";
import { BufferDataError, CharacterCodingError } from "../errors.ts";
import { type ByteOrderMark, looksLikeUtf16, markIn } from "./byte_order_mark.ts";
import { type Delimiter, findFirst, keep, lineDelimiterOf, resumptionOf } from "./delimiter.ts";
import type { HeldBytes } from "./held_bytes.ts";
import { LineBatch } from "./line_batch.ts";
import { CR, firstLineEnd, LF, unitAt } from "./line_ends.ts";
import type { MessageFormat } from "./message_format.ts";
import { INCOMPLETE } from "./pending_input.ts";

/** What the loops over the lines of one input have learnt, so that a later loop goes on where an earlier one left. */
export interface TextSoFar {
  lineCount: number;
  /** The codec that a byte-order mark selected. */
  markedCodec: CharsetCodec | undefined;
}

/** How lines lie in the bytes. A byte-order mark may change all of it. */
interface Layout {
  codec: CharsetCodec;
  delimiter: Delimiter | undefined;
  batch: LineBatch | undefined;
}

const NAME_THE_CHARSET = 'Pass the charset of the input, such as { charset: "windows-1252" }';
const OR_GO_ON = "or pass { fatal: false } to read it anyway";

/**
 * Takes the lines of a text file from the bytes that are held, for one loop of `readLines`.
 *
 * @internal
 */
export class LineSplitter {
  #held: HeldBytes;
  #soFar: TextSoFar;
  #format: MessageFormat;
  #isFatal: boolean;
  #delimiter: LineOptions["delimiter"];
  #layout: Layout;
  /** The line at the position `#searchedLine` has no end before the position `#searchedUpTo`. */
  #searchedLine = -1;
  #searchedUpTo = 0;

  constructor(held: HeldBytes, soFar: TextSoFar, format: MessageFormat, options: LineOptions | undefined) {
    this.#held = held;
    this.#soFar = soFar;
    this.#format = format;
    this.#isFatal = options?.fatal !== false;
    this.#delimiter = options?.delimiter ?? undefined;
    this.#layout = this.#layoutOf(codecIn(options ?? {}, !format.hasCharset && soFar.markedCodec || format.codec));
  }

  /** Gives the next line and moves past it. Once the input has ended, `INCOMPLETE` means that no line is left. */
  next(hasEnded: boolean): string | typeof INCOMPLETE {
    const held = this.#held;
    const { start, position } = held;
    if (position === 0) return this.#first(hasEnded);
    const { batch } = this.#layout;
    if (batch && position !== this.#searchedLine) {
      const line = batch.lineAt(start, Math.min(held.end, start + this.#format.maxLength));
      if (line !== undefined) return this.#give(line, batch.lineEnd);
    }
    return this.#single(start, hasEnded);
  }

  /** A byte-order mark is dropped together with the first line, so that a line that is refused changes nothing. */
  #first(hasEnded: boolean): string | typeof INCOMPLETE {
    const held = this.#held;
    const mark = markIn(held, hasEnded, this.#isPlainText);
    if (mark === undefined) return INCOMPLETE;
    this.#soFar.lineCount = 0;
    if (mark) this.#follow(mark);
    const line = this.#single(held.start + (mark?.bytes.length ?? 0), hasEnded);
    if (line === INCOMPLETE && hasEnded) held.dropBefore(held.end);
    return line;
  }

  /** Whether the user has said nothing of the input's form, so that we check for the charsets that we cannot select. */
  get #isPlainText(): boolean {
    return this.#isFatal && !this.#format.hasCharset && this.#delimiter === undefined;
  }

  #follow({ charset }: ByteOrderMark): void {
    const { codec } = this.#layout;
    if (charset === "utf-32") throw this.#undecodable("its byte-order mark says UTF-32. Save it as UTF-8");
    if (!this.#format.hasCharset) {
      this.#soFar.markedCodec = codecNamed(charset);
      if (charset !== codec.name) this.#layout = this.#layoutOf(codecNamed(charset, this.#isFatal));
    } else if (this.#isFatal && charset !== codec.name && (charset !== "utf-8" || codec.unitSize > 1)) {
      throw this.#undecodable(`its byte-order mark says ${charset}, not ${codec.name}. Leave charset out, ${OR_GO_ON}`);
    }
  }

  #layoutOf(codec: CharsetCodec): Layout {
    if (this.#delimiter === undefined) {
      return { codec, delimiter: undefined, batch: new LineBatch(this.#held, codec, true) };
    }
    return { codec, delimiter: keep(lineDelimiterOf(codec, this.#delimiter)), batch: undefined };
  }

  /** Reads the line whose text starts at the index `from`, without a batch. */
  #single(from: number, hasEnded: boolean): string | typeof INCOMPLETE {
    const { start, end, origin, position } = this.#held;
    const resumeAt = position === this.#searchedLine ? Math.max(this.#searchedUpTo - origin, from) : from;
    const stop = this.#findStop(resumeAt);
    const markSize = this.#sizeOfMarkAt(stop, hasEnded);
    const lineEnd = Math.min(stop + (markSize || this.#leastMarkSize), end);
    if (lineEnd - start > this.#format.maxLength) throw this.#tooLong();
    if (markSize) return this.#give(this.#decode(from, stop), lineEnd);
    if (hasEnded && end > from) return this.#give(this.#decode(from, end), end);
    this.#searchedLine = position;
    this.#searchedUpTo = origin + stop;
    return INCOMPLETE;
  }

  /** Gives the index of the first end mark from `at`, or else the first index where an end mark may still start. */
  #findStop(at: number): number {
    const { bytes, end } = this.#held;
    const { codec, delimiter } = this.#layout;
    if (!delimiter) return firstLineEnd(this.#held, at, codec);
    const stop = findFirst(bytes, at, end, delimiter);
    return stop < 0 ? resumptionOf(at, end, delimiter) : stop;
  }

  get #leastMarkSize(): number {
    return this.#layout.delimiter?.bytes.length ?? this.#layout.codec.unitSize;
  }

  /** Gives the size of the end mark at what `#findStop` gave, or 0 if that mark has not all arrived. */
  #sizeOfMarkAt(stop: number, hasEnded: boolean): number {
    const { bytes, end } = this.#held;
    const { codec, delimiter } = this.#layout;
    const size = this.#leastMarkSize;
    if (stop + size > end) return 0;
    if (delimiter || unitAt(bytes, stop, codec) !== CR) return size;
    if (stop + 2 * size > end) return hasEnded ? size : 0;
    return unitAt(bytes, stop + size, codec) === LF ? 2 * size : size;
  }

  #decode(from: number, stop: number): string {
    const { bytes, origin } = this.#held;
    const { codec } = this.#layout;
    let line;
    try {
      line = codec.read(bytes, from, stop - from, origin + from);
    } catch (cause) {
      if (!(cause instanceof CharacterCodingError)) throw cause;
      throw this.#undecodable(`it is not ${codec.name}. ${NAME_THE_CHARSET}, ${OR_GO_ON}`, { cause });
    }
    if (origin + from > 0 || !this.#isPlainText || !looksLikeUtf16(line)) return line;
    const charset = line[0] === "\0" ? "utf-16be" : "utf-16le";
    throw this.#undecodable(
      `it looks like UTF-16 without a byte-order mark. Pass { charset: "${charset}" }, ${OR_GO_ON}`,
    );
  }

  #give(line: string, lineEnd: number): string {
    this.#held.dropBefore(lineEnd);
    this.#soFar.lineCount++;
    this.#searchedLine = -1;
    return line;
  }

  get #place(): string {
    return `line ${this.#soFar.lineCount + 1} at position ${this.#held.position}`;
  }

  #undecodable(reason: string, options?: ErrorOptions): CharacterCodingError {
    return new CharacterCodingError(`Cannot read ${this.#place}: ${reason}`, options);
  }

  #tooLong(): BufferDataError {
    return new BufferDataError(
      `Cannot accept ${this.#place}: it is longer than maxLength, ${this.#format.maxLength} bytes`,
    );
  }
}
