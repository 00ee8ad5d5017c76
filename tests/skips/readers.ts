import { OLD_DENO, type Skip } from "./skip.ts";

/** The tests of the readers of streams. */
export const READERS: Skip[] = [
  {
    on: OLD_DENO,
    because: "node:http closes a connection whose response ends before its request",
    tests: {
      "tests/net/stream_reader_test.ts": [
        "a StreamReader on a Node stream > leaves the connection of that request to the next",
      ],
    },
  },
  {
    on: ["bun1.2"],
    because: "it has no CompressionStream",
    tests: {
      "tests/buffer/stream_calls_test.ts": [
        "a stream of a StreamReader > is followed by the next entry when a loop over its pipe is left",
      ],
    },
  },
];
