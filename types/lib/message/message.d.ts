import { HttpEntity } from "../entity/entity.js";
import { BasicHeader, type Header } from "../header/header.js";
import { type HeaderSource } from "../header/header_list.js";
import type { ProtocolVersion } from "./version.js";
/**
 * What requests and responses share: a version, ordered headers, and perhaps a body.
 *
 * Headers keep their order and case, and are found by name in any case.
 */ export declare abstract class HttpMessage {
  /** The version of the protocol. */ protocolVersion: ProtocolVersion;
  /** The body. */ entity: HttpEntity | null;
  /** All the headers, in order. Change them through the methods, which never disturb a loop over this array. */ readonly headers: readonly BasicHeader[];
  /** Makes a message without headers or a body. */ protected constructor(protocolVersion: ProtocolVersion);
  /** Tells whether there is a header of this name. */ containsHeader(name: string): boolean;
  /** Finds the first header of this name. */ getFirstHeader(name: string): BasicHeader | null;
  /** Finds the last header of this name. */ getLastHeader(name: string): BasicHeader | null;
  /** Lists the headers of this name. */ getHeaders(name: string): BasicHeader[];
  /** Iterates over the headers of this name, or over all. */ headerIterator(name?: string): IterableIterator<BasicHeader>;
  /** Adds a header after the others. */ addHeader(header: Header): this;
  /** Adds a header after the others. */ addHeader(name: string, value: string): this;
  /** Adds headers, pairs, web `Headers` or a record after the others. */ addHeaders(source: HeaderSource): this;
  /** Puts a header in the place of the first of its name, and removes the rest; without any, adds it. */ setHeader(header: Header): this;
  /** Puts a header in the place of the first of its name, and removes the rest; without any, adds it. */ setHeader(name: string, value: string): this;
  /** Replaces all the headers with headers, pairs, web `Headers` or a record. */ setHeaders(source: HeaderSource): this;
  /** Removes the first header with this name and value. */ removeHeader({}: Header): this;
  /** Removes all the headers of this name. */ removeHeaders(name: string): this;
  /** Sets {@linkcode entity}, in a chain of calls. */ setEntity(entity: HttpEntity | null): this;
  /** Closes the entity, which frees the connection of a response that was not read. */ close(): void;
  /** Calls {@linkcode close}. */ [Symbol.dispose](): void;
  /** Calls {@linkcode close}. */ [Symbol.asyncDispose](): Promise<void>;
  /** Gives `target` the same headers and the same entity. @internal */ protected copyInto<T extends HttpMessage>(target: T): T;
}
