import { CharArrayBuffer } from "../buffer/char_array_buffer.ts";
import type { BasicHeaderElement } from "./header_element.ts";
import { checkToken, checkValue } from "./syntax.ts";
import { BasicHeaderValueParser } from "./value_parser.ts";

/**
 * A header or trailer field.
 *
 * @category Headers
 */
export interface Header {
  /** The name, in its own case. */
  readonly name: string;
  /** The value, one character for each byte on the wire. */
  readonly value: string;
}

/** Refuses a header that cannot be written as one line. */
export function checkHeader({ name, value }: Header): void {
  checkValue(checkToken("a header name", name), value);
}

/** Spells a header line, unchecked. */
export function headerText({ name, value }: Header): string {
  return `${name}: ${value}`;
}

/**
 * An immutable header field. It is checked when it is written, not when it is made.
 *
 * @category Headers
 * @example
 * ```ts
 * import { BasicHeader } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const header = new BasicHeader("Accept-Encoding", "gzip, br;q=0.5");
 * assertEquals(header.elements.map((element) => element.name), ["gzip", "br"]);
 * ```
 */
export class BasicHeader implements Header {
  /** The name, in its own case. */
  declare readonly name: string;
  /** The value, one character for each byte on the wire. */
  declare readonly value: string;

  /** Makes a header. */
  constructor(name: string, value: string) {
    this.name = name;
    this.value = value;
  }

  /** The elements of the value, parsed on each access. */
  get elements(): BasicHeaderElement[] {
    return BasicHeaderValueParser.parseElements(this.value);
  }

  /** Shows `name: value`, unchecked. */
  toString(): string {
    return headerText(this);
  }
}

/**
 * A header that was parsed, and can still show its line as it came.
 *
 * @category Headers
 * @example
 * ```ts
 * import { BasicLineParser } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const header = BasicLineParser.parseHeader("Age:   7");
 * assertEquals([header.value, header.buffer.toString(), header.valuePos], ["7", "Age:   7", 4]);
 * ```
 */
export class FormattedHeader extends BasicHeader {
  #line: string | undefined;

  /** Makes a header from its name and value. Pass its `line` too if that differs from `name: value`. */
  constructor(name: string, value: string, line?: string) {
    super(name, value);
    this.#line = line;
  }

  /** The line, with folds joined and without its line end. */
  get line(): string {
    return this.#line ?? this.toString();
  }

  /** A copy of {@linkcode line} in a buffer. */
  get buffer(): CharArrayBuffer {
    return new CharArrayBuffer(0).append(this.line);
  }

  /** The index just after the colon in {@linkcode buffer}. */
  get valuePos(): number {
    return (this.#line?.indexOf(":") ?? this.name.length) + 1;
  }
}
