export { type ClientConnectionOptions, HttpClientConnection } from "./client_connection.ts";
export { HttpConnection, type HttpConnectionMetrics } from "./connection.ts";
export { HttpServerConnection, type ServerConnectionOptions } from "./server_connection.ts";
export type { PeerCertificate, TlsInfo } from "./tls_info.ts";
export { type SocketAddress, streamTransport, type Transport } from "./transport.ts";
