import { OLD_BUN, OLD_DENO, type Skip } from "./skip.ts";

/** The tests of the client and its proxies. */
export const CLIENT: Skip[] = [
  {
    on: ["node20.5", ...OLD_BUN],
    because: "The runtime's own fetch never settles it",
    tests: {
      "tests/fetch/client_responses_test.ts": [
        "reader.closed of a body that nobody is reading > does the same in the runtime's fetch",
      ],
    },
  },
  {
    on: [...OLD_BUN, ...OLD_DENO],
    because: "A reset through this runtime's node:net does not arrive as one",
    tests: { "tests/net/client_reset_test.ts": ["a slow reader gets all that arrived before a reset"] },
  },
  {
    on: ["deno2.2"],
    because: "Its getEventListeners cannot look into a signal",
    tests: {
      "tests/fetch/client_responses_test.ts": [
        "reader.closed of a body that nobody is reading > costs a shared signal one listener for all unread bodies, and none once they are read",
      ],
    },
  },
  {
    on: OLD_BUN,
    because: "TLS needs Bun 1.4",
    tests: {
      "tests/net/client_context_test.ts": ["the async context of a caller > is that of all its callbacks over TLS"],
      "tests/net/proxy_https_test.ts": [
        "an https: proxy > forwards http:, whose connection does not pass for a secure one",
        "an https: proxy > gets no credentials unless it is trusted under its own name",
      ],
    },
  },
  {
    on: [...OLD_BUN, ...OLD_DENO],
    because: "TLS within TLS, and the choice of a version, need Bun 1.4 or Deno 2.7.14",
    tests: {
      "tests/net/proxy_https_test.ts": [
        "an https: proxy > carries https: in one tunnel, with large bodies and without the credentials",
        "an https: proxy > does not vouch for the origin, and its refusal is a ProxyError",
        "an https: proxy > is not judged by the origin's pin, and is never shown the client's certificate",
        "an https: proxy > gets a request's own Proxy-Authorization with the CONNECT, and the origin never does",
        "an https: proxy > must speak the minVersion",
      ],
    },
  },
];
