import { assert, assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { output } from "../support/machine.ts";

const HEAD = "HTTP/1.1 200 OK\r\n";
const CHUNKED = `${HEAD}Transfer-Encoding: chunked\r\n\r\n`;

/** What a peer starts with, what it then repeats without end, and the limit that must stop it. */
const CASES = [
  ["", "\r\n", "maxHeadSize"],
  ["HTTP/1.1 200 ", "a", "maxLineLength"],
  [HEAD, "a", "maxLineLength"],
  [`${HEAD}A:`, " ", "maxLineLength"],
  [HEAD, "A:\r\n", "maxHeaderCount"],
  [HEAD, `A: ${"a".repeat(9999)}\r\n`, "maxHeadSize"],
  [`${HEAD}A:\r\n`, " a fold\r\n", "maxLineLength"],
  [`${HEAD}A:\r\n`, " \r\n", "maxHeadSize"],
  [CHUNKED, "0", "maxLineLength"],
  [`${CHUNKED}1`, ";a", "maxLineLength"],
  [`${CHUNKED}0\r\n`, "A:\r\n", "maxHeaderCount"],
  [`${CHUNKED}0\r\n`, "a", "maxLineLength"],
  ["", "HTTP/1.1 102 X\r\n\r\n", "maxInterimResponses"],
  [`${HEAD}\r\n`, "a", "maxLength"],
  [CHUNKED, `400\r\n${"a".repeat(1024)}\r\n`, "maxLength"],
];

it("every default limit stops an endless input, under a 128 MB heap", async () => {
  const script = `
    import { EntityUtils } from "@wirekit/core";
    import { HttpClient } from "@wirekit/core/net";
    for (const [start, repeated] of JSON.parse(await new Response(Deno.stdin.readable).text())) {
      let [pending, sent] = [start, 0];
      async function read(into) {
        if (sent > 2 ** 27) return null;
        if (pending === "") pending = repeated.repeat(Math.ceil(4096 / repeated.length));
        const { written } = new TextEncoder().encodeInto(pending, into);
        pending = pending.slice(written);
        sent += written;
        return written;
      }
      await using client = new HttpClient({ connect: async () => ({ read, write: async (bytes) => bytes.length, close() {} }) });
      const error = await client.execute("http://peer").then((reply) => EntityUtils.toByteArray(reply.entity)).catch((error) => error);
      console.log(JSON.stringify([error.message, sent]));
    }`;
  const printed = await output("deno", ["eval", "--v8-flags=--max-old-space-size=128", script], {
    input: JSON.stringify(CASES),
  });
  const results = printed.trim().split("\n").map((line) => JSON.parse(line));
  assertEquals(results.map(([message]) => message.match(/\((max\w+)\)/)?.[1]), CASES.map(([, , limit]) => limit));
  for (const [message, sent] of results) {
    assert(sent < (message.includes("maxLength") ? 66 * 2 ** 20 : 150_000), `${message} after ${sent} bytes`);
  }
});
