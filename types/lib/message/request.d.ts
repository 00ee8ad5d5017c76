import type { BodySource } from "../entity/body_source.js";
import type { HeaderSource } from "../header/header_list.js";
import { HttpMessage } from "./message.js";
import { BasicRequestLine, type RequestLine } from "./start_line.js";
import { type ProtocolVersion } from "./version.js";
/**
 * An HTTP request.
 */ export declare class BasicHttpRequest extends HttpMessage implements RequestLine {
  /** The method, such as `GET`. */ method: string;
  /** The request target, as on the wire: neither decoded nor normalised. */ uri: string;
  /** Makes a request, by default of HTTP/1.1. */ constructor(method: string, uri: string, protocolVersion?: ProtocolVersion);
  /** Makes an HTTP/1.1 request, with a body and headers if they are given. */ static of(method: string, uri: string, body?: BodySource | null, headers?: HeaderSource): BasicHttpRequest;
  /** The first line, as it is now. */ get requestLine(): BasicRequestLine;
  /** Copies the head; the entity is shared. */ clone(): BasicHttpRequest;
  /** Shows the first line. */ override toString(): string;
}
