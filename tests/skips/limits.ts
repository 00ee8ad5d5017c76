import { OLD_BUN, OLD_DENO, type Skip } from "./skip.ts";

/** What the package cannot do in a runtime. */
export const LIMITS: Skip[] = [
  {
    on: OLD_BUN,
    because: "Bun closes a Unix socket as soon as its peer half-closes",
    tests: {
      "tests/net/endings_test.ts": [
        "over a Unix socket, a peer > that half-closes gets the whole of a late and long response",
      ],
    },
  },
  {
    on: ["chromium", "firefox"],
    because: "A browser's Response drops Set-Cookie",
    tests: { "tests/protocol/service_test.ts": ["HttpService > serves a Fetch handler"] },
  },
  {
    on: ["chromium", "firefox", "workerd"],
    because: "A body in memory is read through the event loop (in Chromium, a clone's), so it is sent as a stream",
    tests: { "tests/fetch/bridge_test.ts": ["a bridged response > has the bytes that the Response would give"] },
  },
  {
    on: ["firefox", "workerd"],
    because: "A body in memory is read through the event loop, so it is sent as a stream, with the length it declares",
    tests: {
      "tests/fetch/bridge_test.ts": [
        "a bridged response > in memory has its actual length, unless it is empty or coded",
      ],
    },
  },
  {
    on: ["deno2.2"],
    because: "node:zlib does not count its input, so br is not decoded, and gzip is left to the runtime's own rules",
    tests: {
      "tests/fetch/client_codings_test.ts": [
        "the content codings of client.fetch > are offered and decoded, and give what the runtime's fetch gives",
        "the content codings of client.fetch > may be stacked, in any case, and cut into any pieces",
        "the content codings of client.fetch > fail wherever a body is cut short, and for one in no coding",
        "the content codings of client.fetch > ignore a line end or other text after a whole body",
        "the content codings of client.fetch > give each piece of br and zstd as it arrives",
        "the content codings of client.fetch > expand a few bytes no faster than they are read",
        "a body in gzip > may have several members, and every optional field",
        "a body in gzip > fails if a later member is cut short, or a check does not hold",
      ],
      "tests/fetch/client_fetch_test.ts": [
        "client.fetch > offers only what it decodes, and passes any other coding on with its label",
      ],
      "tests/fetch/served_codings_test.ts": [
        "a served body that names a coding > of bytes that show no coding goes by its length, in any copy",
      ],
    },
  },
  {
    on: OLD_BUN,
    because: "TLS needs Bun 1.4",
    tests: {
      "tests/net/client_test.ts": ["HttpClient > names a connection that cannot be made"],
      "tests/net/interop_test.ts": [
        "our server > serves curl, plain and over TLS",
        "our client > talks to nginx, plain and over TLS with SNI",
      ],
      "tests/net/proxy_test.ts": [
        "through tinyproxy > https: keeps one tunnel, verifies the origin, and shows it a client certificate",
        "through tinyproxy > a refusal is a ProxyError with its status",
        "a tunnel > that fails is closed, and its error keeps the credentials to itself",
        "the proxy option > names a proxy that cannot be reached",
      ],
      "tests/net/server_test.ts": [
        "HttpServer > echoes a large body while it is still arriving, over TCP, TLS and a Unix socket",
        "HttpServer > is verified by the client: its authority and its name",
        "HttpServer > delivers the very end of a large TLS response to a slow reader",
      ],
      "tests/net/upgrade_test.ts": ["delegateUpgrade > serves ws over TLS"],
    },
  },
  {
    on: OLD_DENO,
    because: "Deno's own TLS can neither close during a handshake nor take bytes that came with the answer to CONNECT",
    tests: {
      "tests/net/proxy_test.ts": ["a tunnel > that fails is closed, and its error keeps the credentials to itself"],
    },
  },
  {
    on: OLD_DENO,
    because: "Client certificates need Deno 2.7.14",
    tests: {
      "tests/net/proxy_test.ts": [
        "through tinyproxy > https: keeps one tunnel, verifies the origin, and shows it a client certificate",
      ],
    },
  },
];
