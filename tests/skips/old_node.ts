import type { Skip } from "./skip.ts";

/** What the oldest Node that we name lacks. The first is a limit of the package, and the rest of a test's model. */
export const OLD_NODE: Skip[] = [
  {
    on: ["node20.5"],
    because: "The runtime's fetch, which supplies the response, fails on a body in two codings, such as `gzip, br`",
    tests: {
      "tests/fetch/bridge_test.ts": [
        "a response from fetch > is passed on with a label and a length that agree with its bytes",
      ],
      "tests/fetch/served_codings_test.ts": [
        ...["as it is", "under Hono's cors", "as a clone", "copied and converted by hand", "read and rebuilt"].map(
          (way) => `a served body that names a coding > from fetch has a label that agrees with its bytes, ${way}`,
        ),
        "fromFetchResponse > knows what this runtime's fetch decodes, without reading",
      ],
    },
  },
  {
    on: ["node20.5"],
    because: "The runtime's fetch, the model, sends Cookie on to another origin after a redirect",
    tests: {
      "tests/fetch/client_fetch_test.ts": ["client.fetch, beside the runtime's fetch, > follows the same redirects"],
    },
  },
  {
    on: ["node20.5"],
    because: "The body of new Request(request) never ends if it is a Blob of several parts, whoever reads it",
    tests: {
      "tests/fetch/client_bodies_test.ts": [
        "a Request that was made of a value > has a length and follows a 308, also as a clone or a copy",
      ],
    },
  },
];
