/** Options for a {@linkcode ProtocolError}. */ export interface ProtocolErrorOptions extends ErrorOptions {
  /** The status that a server should answer with. Default 400. */ status?: number;
  /** Where the fault lies. */ offset?: number;
}
/**
 * A message breaks the rules of HTTP, on its way in or out.
 */ export declare class ProtocolError extends Error {
  /** The name of the class. */ readonly name: string;
  /** Identifies the error in every release. */ readonly code: string;
  /** What was wrong: the message without the offset. */ readonly reason: string;
  /** The status to answer with: 4xx or 505 for a bad request, 502 for a bad response, 500 for a refused write. */ readonly status: number;
  /** Where the fault lies: in the stream for a decoder, in the text for a line or value parser. */ readonly offset: number | undefined;
  /** Says what was wrong. */ constructor(reason: string, options?: ProtocolErrorOptions);
}
/**
 * Input does not follow the grammar.
 */ export declare class ParseError extends ProtocolError {
  /** The name of the class. */ readonly name: "ParseError";
  /** Identifies the error in every release. */ readonly code: "PARSE";
}
/**
 * A head, a line or the number of headers exceeds its limit.
 */ export declare class MessageConstraintError extends ProtocolError {
  /** The name of the class. */ readonly name: "MessageConstraintError";
  /** Identifies the error in every release. */ readonly code: "MESSAGE_CONSTRAINT";
}
/**
 * A body is larger than its reader agreed to hold in memory.
 */ export declare class ContentTooLongError extends ProtocolError {
  /** The name of the class. */ readonly name: "ContentTooLongError";
  /** Identifies the error in every release. */ readonly code: "CONTENT_TOO_LONG";
  /** The entity that was too long. */ readonly entity: object;
  /** Names the entity and the limit. */ constructor(entity: object, maxLength: number);
}
/**
 * The input ended inside a message, or the connection is closed or broken.
 */ export declare class ConnectionClosedError extends Error {
  /** The name of the class. */ readonly name: string;
  /** Identifies the error in every release. */ readonly code: string;
}
/**
 * The connection closed before any byte of a response; the server may or may not have acted on the request.
 */ export declare class NoHttpResponseError extends ConnectionClosedError {
  /** The name of the class. */ readonly name: "NoHttpResponseError";
  /** Identifies the error in every release. */ readonly code: "NO_HTTP_RESPONSE";
}
/**
 * A connection could not be opened; `cause` holds the runtime's own error.
 */ export declare class ConnectError extends Error {
  /** The name of the class. */ readonly name: string;
  /** Identifies the error in every release. */ readonly code: string;
}
/**
 * A proxy refused to open a tunnel, or asked for other credentials. The origin has seen no request.
 */ export declare class ProxyError extends ConnectError {
  /** The name of the class. */ readonly name: "ProxyError";
  /** Identifies the error in every release. */ readonly code: "PROXY";
  /** The status that the proxy answered with. */ readonly status: number;
  /** Says what was refused, and with which status. */ constructor(message: string, status: number);
}
/**
 * A peer, or a pool, kept the caller waiting for too long.
 */ export declare class TimeoutError extends Error {
  /** The name of the class. */ readonly name: "TimeoutError";
  /** Identifies the error in every release. */ readonly code: "TIMEOUT";
}
