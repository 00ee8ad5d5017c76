import { type ProtocolVersion } from "./version.js";
/** The first line of a request. A request is one itself. */ export interface RequestLine {
  /** The method, such as `GET`. */ readonly method: string;
  /** The request target, as on the wire. */ readonly uri: string;
  /** The version of the protocol. */ readonly protocolVersion: ProtocolVersion;
}
/** The first line of a response. A response is one itself. */ export interface StatusLine {
  /** The version of the protocol. */ readonly protocolVersion: ProtocolVersion;
  /** The status, from 100 to 999. */ readonly statusCode: number;
  /** The text after the status, or `""`. */ readonly reasonPhrase: string;
}
/**
 * An immutable request line.
 */ export declare class BasicRequestLine implements RequestLine {
  /** The method, such as `GET`. */ readonly method: string;
  /** The request target, as on the wire. */ readonly uri: string;
  /** The version of the protocol. */ readonly protocolVersion: ProtocolVersion;
  /** Makes a request line, by default of HTTP/1.1. */ constructor(method: string, uri: string, protocolVersion?: ProtocolVersion);
  /** Shows the line, unchecked. */ toString(): string;
}
/**
 * An immutable status line.
 */ export declare class BasicStatusLine implements StatusLine {
  /** The version of the protocol. */ readonly protocolVersion: ProtocolVersion;
  /** The status, from 100 to 999. */ readonly statusCode: number;
  /** The text after the status, or `""`. */ readonly reasonPhrase: string;
  /** Makes a status line, by default with the registered reason phrase. */ constructor(protocolVersion: ProtocolVersion, statusCode: number, reasonPhrase?: string | null);
  /** Shows the line, unchecked. */ toString(): string;
}
