export { type ClientConnectionOptions, HttpClientConnection } from "./client_connection.js";
export { HttpConnection, type HttpConnectionMetrics } from "./connection.js";
export { HttpServerConnection, type ServerConnectionOptions } from "./server_connection.js";
export type { PeerCertificate, TlsInfo } from "./tls_info.js";
export { type SocketAddress, streamTransport, type Transport } from "./transport.js";
