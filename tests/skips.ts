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

/** The tests of TLS itself. */
const TLS: Skip[] = [
  {
    on: OLD_BUN,
    because: "TLS needs Bun 1.4; tls_refusals_test.ts and tls_versions_test.ts check that it is refused",
    tests: {
      "tests/net/tls_certificates_test.ts": [
        "a passphrase > opens a server's key, and a wrong one is named",
        "a passphrase > opens a key in the traditional format",
        "a passphrase > opens a key under Triple DES, as `openssl req` writes it",
        "a passphrase > opens a client's key, each time anew",
        "a passphrase > does no harm to a key that needs none, and must be text",
        "PEM > may be text or bytes, alone or in an array",
        "PEM > may come with keys, parameters and requests, and under the older labels",
        "PEM > with trust settings is obeyed or refused, and never dropped",
      ],
      "tests/net/tls_chains_test.ts": [
        "a chain of certificates > of a server is refused unless the authority has signed it, whatever its versions",
        "a chain of certificates > of version 1 can be pinned only where its handshake is verified",
        "a chain of certificates > of a client is refused likewise, also in a session from another server",
      ],
      "tests/net/tls_connection_test.ts": [
        "the end of a TLS connection > is announced by a client that closes",
        "the end of a TLS connection > is announced by a server that closes, after a response or when idle",
        "the end of a TLS connection > completes a close-delimited body only with a close_notify, which a counted one does not need",
        "the end of a TLS connection > does not vouch for a close-delimited body that the server cuts short",
        "the end of a TLS connection > follows a corrupt record, at either end",
        "the end of a TLS connection > may be half: the server still answers, and the client still reads",
        "the end of a TLS connection > fails the read and the write that wait on a server that has stopped reading",
        "a TLS client that stops reading > holds its server back, and then gets the rest",
        "a server's handshakes > are reported when they fail, with the cause",
        "a server's handshakes > hold up no other client, and end with the server",
        "a server's handshakes > lead to a wait beyond maxConnections",
        "a server's handshakes > are at most 511 beyond maxConnections",
        "startTls > secures a transport that moves a few bytes at a time",
        "startTls > runs inside TLS",
        "startTls > is what an https: client does on a Unix socket",
        "startTls > closes the transport whenever it fails",
      ],
      "tests/net/tls_test.ts": [
        "client certificates > are required by requestCert, whoever has connected before",
        "client certificates > are not asked for without requestCert",
        "client certificates > may be their own authority",
        "client certificates > come from curl, also on a resumed session",
        "client certificates > go to nginx",
        "connection.tls > describes the handshake and the peer at both ends",
        "a server's certificate > must be in date, from a trusted authority, and for the name or the address",
        "a server's certificate > may be its own authority, or come from one in a bundle",
        "a server's certificate > is asked for by a name without its trailing dot, and never by an address",
        "a fingerprint > stands in for the chain, the name and the dates, for that client alone",
        "a fingerprint > that differs lets no byte out, even to a server that is otherwise trusted",
        "TLS options > bound the version at either end",
        "TLS options > choose the cipher at either end, or say that the runtime cannot",
        "TLS options > may be the bytes of files",
        "TLS options > may be PEM as editors, variables and combined files leave it",
        "TLS options > that the runtime cannot read fail before a socket opens",
      ],
      "tests/net/tls_trust_test.ts": [
        "trust that changes > holds for a socket that was opened before updateTls",
        "trust that changes > ends when an authority expires, at either end",
        "trust that changes > is not handed to a certificate out of date, or to a closed server",
        "trust that changes > in clients leaves the server's own chain valid",
        "a mistake with TLS > in a chain is hinted at",
        "a mistake with TLS > of another Ed25519 key is told from the right one",
        "a mistake with TLS > of a short RSA key is a TypeError, unless the runtime serves with it",
      ],
      "tests/net/tls_update_test.ts": [
        "updateTls > gives new connections the new certificate, while open ones go on",
        "updateTls > loses no connection that arrives meanwhile",
        "updateTls > changes nothing when it throws",
        "updateTls > keeps the options that it is not given, whatever became of their bytes",
        "updateTls > lets no session from before pass a new ca, or a new requestCert",
      ],
    },
  },
  {
    on: ["deno2.2"],
    because: "This Deno does not show a peer's certificate",
    tests: {
      "tests/net/tls_refusals_test.ts": [
        "a client judges a server > by its issuer in ca",
        "a client judges a server > by its key usage",
      ],
      "tests/net/tls_versions_test.ts": [
        "in any version of a runtime > a client names the server by SNI, and describes its certificate",
      ],
    },
  },
  {
    on: OLD_DENO,
    because: "Deno's own TLS cannot close a socket before its handshake ends",
    tests: {
      "tests/net/tls_connection_test.ts": [
        "a server's handshakes > hold up no other client, and end with the server",
        "a server's handshakes > are at most 511 beyond maxConnections",
      ],
    },
  },
  {
    on: OLD_DENO,
    because: "Deno's own TLS neither checks the key usage of an issuer nor shows the chain",
    tests: {
      "tests/net/tls_refusals_test.ts": [
        "a client judges a server > by its issuer's key usage",
      ],
    },
  },
  {
    on: OLD_DENO,
    because: "It uses what needs Deno 2.7.14; tls_refusals_test.ts and tls_versions_test.ts check the refusals",
    tests: {
      "tests/net/tls_certificates_test.ts": [
        "a passphrase > opens a key under Triple DES, as `openssl req` writes it",
        "a passphrase > opens a client's key, each time anew",
      ],
      "tests/net/tls_chains_test.ts": [
        "a chain of certificates > of version 1 can be pinned only where its handshake is verified",
        "a chain of certificates > of a client is refused likewise, also in a session from another server",
      ],
      "tests/net/tls_connection_test.ts": [
        "the end of a TLS connection > is announced by a client that closes",
        "the end of a TLS connection > is announced by a server that closes, after a response or when idle",
        "the end of a TLS connection > does not vouch for a close-delimited body that the server cuts short",
        "the end of a TLS connection > follows a corrupt record, at either end",
        "a server's handshakes > are reported when they fail, with the cause",
        "startTls > secures a transport that moves a few bytes at a time",
        "startTls > is what an https: client does on a Unix socket",
        "startTls > closes the transport whenever it fails",
      ],
      "tests/net/tls_test.ts": [
        "client certificates > are required by requestCert, whoever has connected before",
        "client certificates > are not asked for without requestCert",
        "client certificates > may be their own authority",
        "client certificates > come from curl, also on a resumed session",
        "client certificates > go to nginx",
        "connection.tls > describes the handshake and the peer at both ends",
        "a server's certificate > may be its own authority, or come from one in a bundle",
        "a fingerprint > stands in for the chain, the name and the dates, for that client alone",
        "TLS options > bound the version at either end",
        "TLS options > may be PEM as editors, variables and combined files leave it",
      ],
      "tests/net/tls_trust_test.ts": [
        "trust that changes > holds for a socket that was opened before updateTls",
        "trust that changes > ends when an authority expires, at either end",
        "trust that changes > is not handed to a certificate out of date, or to a closed server",
        "trust that changes > in clients leaves the server's own chain valid",
      ],
      "tests/net/tls_update_test.ts": [
        "updateTls > gives new connections the new certificate, while open ones go on",
        "updateTls > loses no connection that arrives meanwhile",
        "updateTls > changes nothing when it throws",
        "updateTls > keeps the options that it is not given, whatever became of their bytes",
        "updateTls > lets no session from before pass a new ca, or a new requestCert",
      ],
    },
  },
  {
    on: OLD_DENO,
    because: "The test encrypts a key, which this node:crypto does not do",
    tests: {
      "tests/net/tls_test.ts": [
        "TLS options > are refused by name when unknown or malformed",
      ],
    },
  },
  {
    on: OLD_DENO,
    because: "The test's own server uses node:tls, which is incomplete here",
    tests: {
      "tests/net/tls_connection_test.ts": [
        "the end of a TLS connection > completes a close-delimited body only with a close_notify, which a counted one does not need",
        "startTls > runs inside TLS",
      ],
      "tests/net/tls_test.ts": [
        "a server's certificate > is asked for by a name without its trailing dot, and never by an address",
        "a fingerprint > that differs lets no byte out, even to a server that is otherwise trusted",
      ],
    },
  },
  {
    on: ["deno2.7"],
    because: "A client in this Deno sends no close_notify when it closes",
    tests: {
      "tests/net/tls_connection_test.ts": [
        "the end of a TLS connection > is announced by a client that closes",
      ],
    },
  },
  {
    on: ["deno2.7"],
    because: "In TLS 1.2, this Deno cannot verify some ECDSA signatures that it asks for, and refuses the peer",
    tests: {
      "tests/net/interop_test.ts": ["our client > talks to nginx, plain and over TLS with SNI"],
      "tests/net/tls_chains_test.ts": [
        "a chain of certificates > of a client is refused likewise, also in a session from another server",
      ],
      "tests/net/tls_test.ts": [
        "client certificates > come from curl, also on a resumed session",
        "client certificates > go to nginx",
      ],
    },
  },
  {
    on: ["deno2.7"],
    because: "The test's node:tls server does not report SNI; tls_versions_test.ts checks it with another peer",
    tests: {
      "tests/net/tls_test.ts": [
        "a server's certificate > is asked for by a name without its trailing dot, and never by an address",
      ],
    },
  },
];

export const SKIPS: Skip[] = [...LIMITS, ...PEERS, ...TLS];
