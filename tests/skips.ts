// The tests that `deno task test:runtimes` leaves out in some runtime. One that names no existing test fails the run.
import type { Runtime } from "../tools/matrix/runtimes.ts";

interface Skip {
  on: Runtime[];
  because: string;
  /** For each file, the full names of its tests. */
  tests: Record<string, string[]>;
}

const OLD_BUN: Runtime[] = ["bun1.2", "bun1.3"];
const OLD_DENO: Runtime[] = ["deno2.2", "deno2.5"];

/** What the package cannot do in a runtime. */
const LIMITS: Skip[] = [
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
    because: "Client certificates need Deno 2.7.14",
    tests: {
      "tests/net/proxy_test.ts": [
        "through tinyproxy > https: keeps one tunnel, verifies the origin, and shows it a client certificate",
      ],
    },
  },
];

/** What a test's peer or model, which is the runtime's own, cannot do. */
const PEERS: Skip[] = [
  {
    on: OLD_DENO,
    because: "node:net cannot reset; tests/net/endings_test.ts has a peer that can",
    tests: {
      "tests/fetch/bridge_test.ts": [
        "a bridged request > has a signal that fires when its client leaves, and only then",
      ],
      "tests/net/client_faults_test.ts": [
        "a client > never takes a close-delimited body for whole when the server resets during the upload",
      ],
      "tests/net/client_test.ts": ["HttpClient > retries on a stale connection only what is idempotent and repeatable"],
      "tests/net/departure_test.ts": [
        "context.signal > fires on a reset, while the handler or its body waits",
        "context.signal > has fired for a handler that asks only after the client has left",
        "a client that leaves > does not take with it a body that had arrived whole",
        "a client that leaves > ends no process through a source that throws as it is given up",
        "a client that leaves > delays nobody by resetting before it is accepted",
      ],
    },
  },
  {
    on: OLD_BUN,
    because: "node:net loses input while it is paused and writes; tests/net/endings_test.ts has a peer that does not",
    tests: {
      "tests/net/server_faults_test.ts": [
        "a server > drops an unread upload while it sends a large response, for a client that only then reads",
      ],
    },
  },
  {
    on: OLD_DENO,
    because: "The server of node:http gives no access to its sockets",
    tests: {
      "tests/fetch/client_fetch_test.ts": [
        "client.fetch > keeps each body intact while its connection is reused",
        "client.fetch > fails with a TypeError whose cause is our error",
        "client.fetch > rejects with the reason of its signal, at any stage",
      ],
    },
  },
  {
    on: OLD_DENO,
    because: "The server of node:http sends nothing for flushHeaders",
    tests: {
      "tests/fetch/client_fetch_test.ts": [
        "client.fetch > decodes a stream as it arrives, and no faster than it is read",
      ],
    },
  },
  {
    on: [...OLD_DENO, ...OLD_BUN],
    because: "The server of node:http cannot send a status of 999 (Deno), or a Location beyond ASCII (Bun)",
    tests: { "tests/fetch/client_fetch_test.ts": ["client.fetch > keeps to the standard where runtimes differ"] },
  },
  {
    on: [...OLD_DENO, ...OLD_BUN],
    because: "The server of node:http sends no trailers",
    tests: { "tests/net/interop_test.ts": ["our client > talks to node:http, plain and over TLS"] },
  },
  {
    on: [...OLD_DENO, ...OLD_BUN],
    because: "node:http, the model, changes the order, case or repeats of headers",
    tests: {
      "tests/net/upgrade_test.ts": [
        "delegateUpgrade > gives a listener the message and the socket that node:http would",
      ],
    },
  },
  {
    on: OLD_BUN,
    because: "The client of ws needs the upgrade event of node:http, which is missing; other tests drive its server",
    tests: {
      "tests/net/upgrade_test.ts": [
        "delegateUpgrade > serves ws from a plain handler, with large and compressed messages",
        "delegateUpgrade > serves ws from a Fetch handler, with large and compressed messages",
        "delegateUpgrade > serves ws from a Hono app with a middleware, with large and compressed messages",
        "delegateUpgrade > outlives the timeouts of HTTP, and has the grace period of a shutdown",
      ],
    },
  },
  {
    on: OLD_DENO,
    because: "The client of ws cannot be given a ca through node:https",
    tests: { "tests/net/upgrade_test.ts": ["delegateUpgrade > serves ws over TLS"] },
  },
  {
    on: OLD_BUN,
    because: "Bun.serve, the model, keeps only the last of a repeated header",
    tests: { "tests/fetch/hono_test.ts": ["a Hono app > answers as it does on the runtime's own server"] },
  },
  {
    on: OLD_BUN,
    because: "A Response of a FormData, the model, has no Content-Type once its body has been asked for",
    tests: {
      "tests/entity/reading_test.ts": ["a form > that is multipart is written and read as the runtime does it"],
    },
  },
  {
    on: [...OLD_DENO, "deno2.7"],
    because: "fetch removes the Content-Encoding that it has undone, so there is none to keep",
    tests: {
      "tests/fetch/bridge_test.ts": ["a response from fetch > is taken as decoded, or not, if the caller says so"],
    },
  },
];

export const SKIPS: Skip[] = [...LIMITS, ...PEERS];
