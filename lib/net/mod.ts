/**
 * An HTTP/1.1 client and server on TCP, TLS and Unix sockets, for Deno, Bun and Node.
 *
 * @example
 * ```ts
 * import { EntityUtils, fromFetchHandler } from "@wirekit/core";
 * import { HttpClient, HttpServer } from "@wirekit/core/net";
 * import { assertEquals } from "@std/assert";
 *
 * await using server = await HttpServer.listen({ handler: fromFetchHandler(() => new Response("hi")) });
 * await using client = new HttpClient();
 * const reply = await client.execute(server.origin);
 * assertEquals(await EntityUtils.toString(reply.entity), "hi");
 * ```
 *
 * @module
 */

export { type ClientExecuteOptions, HttpClient, type HttpClientOptions } from "./client.ts";
export { connect, type ConnectOptions, startTls, type StartTlsOptions } from "./connect.ts";
export type { ConnectorOptions } from "./connector.ts";
export { openFileEntity, type OpenFileOptions } from "./file.ts";
export { proxyFromEnvironment } from "./proxy_environment.ts";
export { HttpServer, type HttpServerOptions } from "./server.ts";
export type { ListenOptions } from "./runtime/sockets.ts";
export type { ClientTlsOptions, Pem, ServerTlsOptions, TlsOptions, TlsVersion } from "./tls/options.ts";
export { delegateUpgrade, type UpgradeListener } from "./upgrade.ts";
