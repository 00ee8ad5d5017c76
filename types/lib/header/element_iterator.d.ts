import type { Header } from "./header.js";
import type { BasicHeaderElement } from "./header_element.js";
import { BasicHeaderValueParser } from "./value_parser.js";
/**
 * Yields the elements of several headers as one list, parsing each header when it is reached.
 */ export declare class BasicHeaderElementIterator implements Iterable<BasicHeaderElement> {
  /** Iterates over the elements of `headers`. */ constructor(headers: Iterable<Header>, parser?: BasicHeaderValueParser);
  /** Yields each element that is not empty. */ [Symbol.iterator](): IterableIterator<BasicHeaderElement>;
}
