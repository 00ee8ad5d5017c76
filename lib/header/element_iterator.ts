import type { Header } from "./header.ts";
import type { BasicHeaderElement } from "./header_element.ts";
import { BasicHeaderValueParser } from "./value_parser.ts";

/**
 * Yields the elements of several headers as one list, parsing each header when it is reached.
 *
 * @category Headers
 * @example
 * ```ts
 * import { BasicHeaderElementIterator, toHeaderList } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const headers = toHeaderList([["Vary", "Accept, Origin"], ["Vary", "Cookie"]]);
 * assertEquals([...new BasicHeaderElementIterator(headers)].join(" "), "Accept Origin Cookie");
 * ```
 */
export class BasicHeaderElementIterator implements Iterable<BasicHeaderElement> {
  #headers: Iterable<Header>;
  #parser: BasicHeaderValueParser;

  /** Iterates over the elements of `headers`. */
  constructor(headers: Iterable<Header>, parser: BasicHeaderValueParser = BasicHeaderValueParser.INSTANCE) {
    this.#headers = headers;
    this.#parser = parser;
  }

  /** Yields each element that is not empty. */
  *[Symbol.iterator](): IterableIterator<BasicHeaderElement> {
    for (const header of this.#headers) yield* this.#parser.parseElements(header.value);
  }
}
