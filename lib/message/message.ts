import { type BodySource, toEntity } from "../entity/body_source.ts";
import { HttpEntity } from "../entity/entity.ts";
import { BasicHeader, type Header } from "../header/header.ts";
import { type HeaderSource, toBasicHeader, toHeaderList } from "../header/header_list.ts";
import { equalsIgnoreCase, excerpt, sliceTrimmed } from "../header/syntax.ts";
import { describeValue } from "../internal/checks.ts";
import type { ProtocolVersion } from "./version.ts";

/**
 * What requests and responses share: a version, ordered headers, and perhaps a body.
 *
 * Headers keep their order and case, and are found by name in any case.
 *
 * @category Messages
 * @example
 * ```ts
 * import { BasicHttpRequest, type HttpMessage, toHeaderPairs } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const message: HttpMessage = new BasicHttpRequest("GET", "/").addHeaders({ Host: "a", Accept: "text/html" });
 * message.setHeader("host", "b");
 * assertEquals(toHeaderPairs(message.headers), [["host", "b"], ["Accept", "text/html"]]);
 * ```
 */
export abstract class HttpMessage {
  /** The version of the protocol. */
  declare protocolVersion: ProtocolVersion;
  /** The body. */
  declare entity: HttpEntity | null;
  /** All the headers, in order. Change them through the methods, which are safe to call in a loop over this array. */
  declare readonly headers: readonly BasicHeader[];

  /** Makes a message without headers or a body. */
  protected constructor(protocolVersion: ProtocolVersion) {
    // Field initialisers or private methods here would double the cost of making a message.
    this.protocolVersion = protocolVersion;
    this.entity = null;
    this.headers = [];
  }

  /** Tells whether there is a header of this name. */
  containsHeader(name: string): boolean {
    return indexOf(this.headers, name) >= 0;
  }

  /** Finds the first header of this name. */
  getFirstHeader(name: string): BasicHeader | null {
    const index = indexOf(this.headers, name);
    return index < 0 ? null : this.headers[index];
  }

  /** Finds the last header of this name. */
  getLastHeader(name: string): BasicHeader | null {
    return this.headers.findLast((header) => equalsIgnoreCase(header.name, name)) ?? null;
  }

  /** Lists the headers of this name. */
  getHeaders(name: string): BasicHeader[] {
    return this.headers.filter((header) => equalsIgnoreCase(header.name, name));
  }

  /** Iterates over the headers of this name, or over all. */
  headerIterator(name?: string): IterableIterator<BasicHeader> {
    return (name === undefined ? this.headers.slice() : this.getHeaders(name)).values();
  }

  /** Adds a header after the others. */
  addHeader(header: Header): this;
  /** Adds a header after the others. */
  addHeader(name: string, value: string): this;
  addHeader(header: Header | string, value?: string): this {
    (this.headers as BasicHeader[]).push(toHeader(header, value));
    return this;
  }

  /** Adds headers, pairs, web `Headers` or a record after the others. */
  addHeaders(source: HeaderSource): this {
    for (const header of toHeaderList(source)) this.addHeader(header);
    return this;
  }

  /** Sets the only header of this name. It takes the place of the first header of that name, or else goes last. */
  setHeader(header: Header): this;
  /** Sets the only header of this name. It takes the place of the first header of that name, or else goes last. */
  setHeader(name: string, value: string): this;
  setHeader(nameOrHeader: Header | string, value?: string): this {
    const header = toHeader(nameOrHeader, value);
    const index = indexOf(this.headers, header.name);
    if (index < 0) return this.addHeader(header);
    return replaceHeaders(this, this.removeHeaders(header.name).headers.toSpliced(index, 0, header));
  }

  /** Replaces all the headers with headers, pairs, web `Headers` or a record. */
  setHeaders(source: HeaderSource): this {
    return replaceHeaders(this, toHeaderList(source));
  }

  /** Removes the first header with this name and value. */
  removeHeader({ name, value }: Header): this {
    const index = this.headers.findIndex((header) => header.value === value && equalsIgnoreCase(header.name, name));
    return index < 0 ? this : replaceHeaders(this, this.headers.toSpliced(index, 1));
  }

  /** Removes all the headers of this name. */
  removeHeaders(name: string): this {
    if (!this.containsHeader(name)) return this;
    return replaceHeaders(this, this.headers.filter((header) => !equalsIgnoreCase(header.name, name)));
  }

  /** Sets {@linkcode entity}, in a chain of calls. */
  setEntity(entity: HttpEntity | null): this {
    this.entity = entity;
    return this;
  }

  /** Closes the entity. For a response whose body was not read, that frees the connection. */
  close(): void {
    this.entity?.close();
  }

  /** Calls {@linkcode close}. */
  [Symbol.dispose](): void {
    this.close();
  }

  /** Calls {@linkcode close}. */
  [Symbol.asyncDispose](): Promise<void> {
    return Promise.resolve(this.close());
  }

  /**
   * Gives `target` the same headers and the same entity.
   *
   * @internal
   * @ignore
   */
  protected copyInto<T extends HttpMessage>(target: T): T {
    if (this.entity != null && !(this.entity instanceof HttpEntity)) {
      throw new TypeError(
        "Cannot use a body that is not an HttpEntity: wrap it, as in a StringEntity or a ByteArrayEntity",
      );
    }
    target.entity = this.entity ?? null;
    return replaceHeaders(target, this.headers.slice());
  }
}

function replaceHeaders<T extends HttpMessage>(message: T, headers: readonly BasicHeader[]): T {
  (message as { headers: readonly BasicHeader[] }).headers = headers;
  return message;
}

function indexOf(headers: readonly Header[], name: string): number {
  const { length } = name;
  for (let i = 0; i < headers.length; i++) {
    if (headers[i].name.length === length && equalsIgnoreCase(headers[i].name, name)) return i;
  }
  return -1;
}

/** Adds headers to a message, using the array itself if it can. */
export function adoptHeaders<T extends HttpMessage>(message: T, headers: BasicHeader[]): T {
  return replaceHeaders(message, message.headers.length === 0 ? headers : message.headers.concat(headers));
}

/** Gives a new message its headers and its body. */
export function fill<T extends HttpMessage>(message: T, body?: BodySource | null, headers?: HeaderSource): T {
  if (headers != null) {
    const odd = message.setHeaders(headers).headers.find(({ value }) => typeof value === "object");
    if (odd) {
      throw new TypeError(
        `Cannot use ${describeValue(odd.value)} as the value of the header ${excerpt(odd.name)}: ` +
          'pass a record of strings, or pairs such as [["Set-Cookie", "a=1"], ["Set-Cookie", "b=2"]]',
      );
    }
  }
  if (body != null) message.entity = toEntity(body, message.getFirstHeader("Content-Type")?.value);
  return message;
}

function toHeader(header: Header | string, value: string | undefined): BasicHeader {
  return typeof header === "string" ? new BasicHeader(header, value!) : toBasicHeader(header);
}

/** Lists the items of the comma-separated headers of one name, in lower case and without empty ones. */
export function listItems(message: HttpMessage, name: string): string[] {
  const items: string[] = [];
  for (const header of message.headers) {
    if (!equalsIgnoreCase(header.name, name)) continue;
    const value = String(header.value).toLowerCase();
    for (const part of value.includes(",") ? value.split(",") : [value]) {
      const item = sliceTrimmed(part);
      if (item !== "") items.push(item);
    }
  }
  return items;
}
