import { OLD_BUN, OLD_DENO, type Skip } from "./skip.ts";

/** The tests of serving. */
export const SERVER: Skip[] = [
  {
    on: [...OLD_DENO, "deno2.7", ...OLD_BUN, "bun1.4", "bun"],
    because: "The runtime's own server does not finish a read that is still under way when the response ends",
    tests: {
      "tests/net/server_parity_test.ts": ["the runtime's own server > finishes a read that began before the response"],
    },
  },
  {
    on: OLD_DENO,
    because: "The test's client cannot reset through this runtime's node:net",
    tests: {
      "tests/net/server_shutdown_test.ts": [
        "shutdown > waits for a handler whose client has reset",
        "shutdown > waits for that handler no longer than the grace period",
      ],
    },
  },
  {
    on: OLD_BUN,
    because: "TLS needs Bun 1.4",
    tests: {
      "tests/net/server_async_context_test.ts": [
        "each request starts in the async context of listen > after a handler has read bodies of each size over HTTPS",
        "each request starts in the async context of listen > after a Fetch handler has read bodies of each size over HTTPS",
      ],
    },
  },
  {
    on: [...OLD_BUN, "bun1.4"],
    because: "Bun reads no more of a file than its stated size",
    tests: {
      "tests/net/server_bodies_test.ts": ["a Response of a known size > is whole if its Bun.file misstates its size"],
    },
  },
];
