import { bypassesProxy } from "./no_proxy.ts";
import { environmentVariable } from "./runtime/environment.ts";

/**
 * Gives the proxy that `HTTP_PROXY`, `HTTPS_PROXY` and `NO_PROXY` name for a URL, or `undefined` to go direct.
 *
 * Pass it as the `proxy` of a client. It reads the environment at each call, which in Deno needs `--allow-env`. Each
 * variable may also be in lower case, which then wins.
 *
 * @example
 * ```ts
 * import { HttpClient, proxyFromEnvironment } from "@wirekit/core/net";
 *
 * const client = new HttpClient({ proxy: proxyFromEnvironment });
 * // Send requests here.
 * await client.close();
 * ```
 *
 * @category TLS and proxies
 */
export function proxyFromEnvironment(url: URL | string): string | undefined {
  const target = url instanceof URL ? url : new URL(url);
  const proxy = proxyFor(target.protocol);
  if (!proxy || bypassesProxy(target, variable("no_proxy") || variable("NO_PROXY"))) return undefined;
  return proxy.includes("://") ? proxy : `http://${proxy}`;
}

function proxyFor(protocol: string): string {
  if (protocol === "https:") return variable("https_proxy") || variable("HTTPS_PROXY");
  if (protocol !== "http:") return "";
  // A CGI program gets each header as a variable (RFC 3875, section 4.1.18), so there `Proxy` would set `HTTP_PROXY`.
  return variable("http_proxy") || (variable("REQUEST_METHOD") ? "" : variable("HTTP_PROXY"));
}

function variable(name: string): string {
  return environmentVariable(name)?.trim() ?? "";
}
