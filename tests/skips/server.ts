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
    on: [...OLD_DENO, ...OLD_BUN],
    because: "The test's client cannot reset through this runtime's node:net",
    tests: {
      "tests/net/server_shutdown_test.ts": [
        "shutdown > waits for a handler whose client has reset",
        "shutdown > waits for that handler no longer than the grace period",
      ],
    },
  },
];
