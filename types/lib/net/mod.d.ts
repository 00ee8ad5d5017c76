/**
 * An HTTP/1.1 client and server on TCP, TLS and Unix sockets, for Deno, Bun and Node.
 *
 * @module
 */ export { type ClientExecuteOptions, HttpClient, type HttpClientOptions } from "./client.js";
export { connect, type ConnectOptions, startTls, type StartTlsOptions } from "./connect.js";
export type { ConnectorOptions } from "./connector.js";
export { openFileEntity } from "./file.js";
export { HttpServer, type HttpServerOptions } from "./server.js";
export type { ListenOptions } from "./runtime/sockets.js";
export type { ClientTlsOptions, ServerTlsOptions, TlsOptions, TlsVersion } from "./tls/options.js";
