import type { BodySource } from "../entity/body_source.js";
import type { HeaderSource } from "../header/header_list.js";
import { HttpMessage } from "./message.js";
import { BasicStatusLine, type StatusLine } from "./start_line.js";
import { type ProtocolVersion } from "./version.js";
/**
 * An HTTP response.
 */ export declare class BasicHttpResponse extends HttpMessage implements StatusLine {
  /** The status, from 100 to 999. */ statusCode: number;
  /** Makes a response, by default with the registered reason phrase. */ constructor(protocolVersion: ProtocolVersion, statusCode: number, reasonPhrase?: string | null);
  /** Makes an HTTP/1.1 response, with a body and headers if they are given. */ static of(statusCode: number, body?: BodySource | null, headers?: HeaderSource): BasicHttpResponse;
  /** The text after the status, or `""`. When the status changes, its registered phrase takes over. */ get reasonPhrase(): string;
  set reasonPhrase(reasonPhrase: string);
  /** The first line, as it is now. */ get statusLine(): BasicStatusLine;
  /** Copies the head; the entity is shared. */ clone(): BasicHttpResponse;
  /** Shows the first line. */ override toString(): string;
}
