import { BasicHeader, type Header } from "./header.js";
/** Headers in any common shape: a list of headers or of pairs, web `Headers`, or a record. */ export type HeaderSource = Iterable<Header | readonly [name: string, value: string]> | Readonly<Record<string, string>>;
/** Makes a list of headers from pairs, web `Headers` or a record, in their order. */ export declare function toHeaderList(source: HeaderSource): BasicHeader[];
/** Makes `[name, value]` pairs, in order and in the headers' own case. */ export declare function toHeaderPairs(headers: Iterable<Header>): [name: string, value: string][];
/** Makes web `Headers`, which sort and lower-case the names, and join repeated ones but for `Set-Cookie`. */ export declare function toWebHeaders(headers: Iterable<Header>): Headers;
