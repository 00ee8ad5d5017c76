import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { createServer } from "node:http";
import { HttpClient } from "@wirekit/core/net";
import { started } from "../support/peers.ts";
import { text } from "../support/wire.ts";

const many = (length, make) => Promise.all(Array.from({ length }, make));

/** Runs `program` with the runtime's fetch and with ours, each against a server of its own. */
async function beside(makeListener, program, expected) {
  await using client = new HttpClient();
  for (const fetcher of [fetch, client.fetch]) {
    await using server = await started(createServer(makeListener()));
    assertEquals(await program((path = "") => fetcher(server.origin + path)), expected);
  }
}

describe("client.fetch without limits, like the runtime's fetch,", () => {
  it("gives many large responses before any is read", () =>
    beside(() => (_, out) => out.end(new Uint8Array(200_000)), async (get) => {
      const bodies = await Promise.all((await many(70, () => get())).map((response) => response.arrayBuffer()));
      return bodies.map(({ byteLength }) => byteLength);
    }, Array(70).fill(200_000)));

  it("makes a request while many event streams are open", () =>
    beside(() => ({ url }, out) => url === "/events" ? out.write("data\n\n") : out.end("answer"), async (get) => {
      const readers = await many(70, async () => (await get("/events")).body.getReader());
      const events = await Promise.all(readers.map(async (reader) => text((await reader.read()).value)));
      const answer = await (await get()).text();
      await Promise.all(readers.map((reader) => reader.cancel()));
      return [...new Set(events), answer];
    }, ["data\n\n", "answer"]));

  it("makes the request that ends many long polls", () =>
    beside(() => {
      const polls = [];
      return (_, out) => polls.push(out) === 21 && polls.forEach((poll) => poll.end("news"));
    }, (get) =>
      many(21, async () => await (await get()).text()), Array(21).fill("news")));
});
