import { OLD_BUN, OLD_DENO, type Skip } from "./skip.ts";

/** The tests of TLS itself. */
export const TLS: Skip[] = [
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
        "PEM > may hold a revocation list, and one key in several forms",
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
      "tests/net/tls_names_test.ts": [
        "a certificate for each name > serves each name with its certificate, and all others with cert",
        "a certificate for each name > is replaced by updateTls, or stays",
        "a certificate for each name > is refused by its place when it is bad",
        "a certificate for each name > can be added by updateTls, while connections are open",
        "a server > with one certificate reports the name of each visit, whatever its session",
        "a certificate for each name > resumes a session only under the name that made it",
        "a server > sends only its own chain, however large ca is",
        "a server > reads a hello that comes in pieces",
        "a server > probes its idle sockets",
      ],
      "tests/net/tls_paths_test.ts": [
        "a root with name constraints > binds an intermediate of ca that the peer leaves out, whatever else is in ca",
        "a root with name constraints > binds an intermediate of ca through an issuer that the peer sends",
        "a root with name constraints > binds a peer that hides its path behind an issuer of the same name",
        "a root with name constraints > admits a client with only a common name that is no host name",
        "a root with name constraints > judges a client that resumes its session as before",
      ],
      "tests/net/tls_table_long_test.ts": [
        "the whole table of chains > of a server is judged as OpenSSL judges it",
        "the whole table of chains > of a client is judged as OpenSSL judges it",
      ],
      "tests/net/tls_table_test.ts": [
        "a sample of chains > of a server is judged as OpenSSL judges it",
        "a sample of chains > of a client is judged as OpenSSL judges it",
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
      "tests/net/tls_names_test.ts": [
        "a certificate for each name > serves each name with its certificate, and all others with cert",
        "a certificate for each name > is replaced by updateTls, or stays",
        "a certificate for each name > is refused by its place when it is bad",
        "a certificate for each name > can be added by updateTls, while connections are open",
        "a server > with one certificate reports the name of each visit, whatever its session",
        "a certificate for each name > resumes a session only under the name that made it",
        "a server > sends only its own chain, however large ca is",
        "a server > reads a hello that comes in pieces",
        "a server > probes its idle sockets",
      ],
      "tests/net/tls_paths_test.ts": [
        "a root with name constraints > binds an intermediate of ca that the peer leaves out, whatever else is in ca",
        "a root with name constraints > binds an intermediate of ca through an issuer that the peer sends",
        "a root with name constraints > binds a peer that hides its path behind an issuer of the same name",
        "a root with name constraints > admits a client with only a common name that is no host name",
        "a root with name constraints > judges a client that resumes its session as before",
      ],
      "tests/net/tls_table_long_test.ts": [
        "the whole table of chains > of a client is judged as OpenSSL judges it",
      ],
      "tests/net/tls_table_test.ts": [
        "a sample of chains > of a client is judged as OpenSSL judges it",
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
      "tests/net/tls_paths_test.ts": [
        "a root with name constraints > judges a client that resumes its session as before",
      ],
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
  {
    on: ["deno2.7"],
    because: "The setKeepAlive of this node:net has no effect",
    tests: { "tests/net/tls_names_test.ts": ["a server > probes its idle sockets"] },
  },
];
