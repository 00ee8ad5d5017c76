import { OLD_BUN, OLD_DENO, type Skip } from "./skip.ts";

/** What a test's peer or model, which is the runtime's own, cannot do. */
export const PEERS: Skip[] = [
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
    on: ["deno2.2"],
    because: "getEventListeners of node:events throws for a signal",
    tests: { "tests/net/client_test.ts": ["HttpClient > lets go of a signal once the exchange is over"] },
  },
  {
    on: [...OLD_DENO, ...OLD_BUN],
    because: "node:net, which is what it reads, cannot half-close",
    tests: {
      "tests/net/stream_reader_test.ts": [
        "a StreamReader on a Node stream > leaves a socket open for an answer after its input, and closes once that has left",
      ],
    },
  },
  {
    on: ["deno2.7"],
    because: "destroySoon of node:net closes before a large write has left",
    tests: {
      "tests/net/stream_reader_test.ts": [
        "a StreamReader on a Node stream > leaves a socket open for an answer after its input, and closes once that has left",
      ],
    },
  },
  {
    on: OLD_BUN,
    because: "Bun.serve, the model, keeps only the last of a repeated header",
    tests: { "tests/fetch/hono_test.ts": ["a Hono app > answers as it does on the runtime's own server"] },
  },
  {
    on: [...OLD_BUN, "bun1.4"],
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
