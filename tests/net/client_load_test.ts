import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { BasicConnPool, HttpClientConnection } from "@wirekit/core";
import { HttpClient } from "@wirekit/core/net";
import { scripted, sleep, until } from "../support/peers.ts";

const many = (length, make) => Promise.all(Array.from({ length }, (_, index) => make(index)));

/**
 * A client on a clock of its own, which the load of the machine cannot disturb. In each millisecond, its server answers
 * the requests that have come. Connects to a host named `dead…` hang.
 */
function rig(options = {}) {
  const [{ now }, sockets, asked, failures] = [Date, [], [], []];
  let time = now();
  let hanging = 0;
  Date.now = () => time;
  const client = new HttpClient({
    ...options,
    connect({ hostName }) {
      if (hostName.startsWith("dead")) return new Promise((_, fail) => (hanging++, failures.push(fail)));
      const socket = scripted();
      socket.write = (piece) => (asked.push(socket), Promise.resolve(piece.length));
      return Promise.resolve(sockets[sockets.length] = socket);
    },
  });
  return {
    client,
    sockets,
    hanging: () => hanging,
    /** Fails the connects that hang, and tells how many there were. */
    async failConnects() {
      await sleep(0);
      const count = failures.splice(0).map((fail) => fail(new Error("No answer"))).length;
      await sleep(0);
      return count;
    },
    skip: (milliseconds) => time += milliseconds,
    /** Lets the clock run until `work` is done. */
    async run(work, tick = 1) {
      let isDone = false;
      const result = work.finally(() => isDone = true);
      while (await sleep(0), !isDone) {
        time += tick;
        for (const socket of asked.splice(0)) socket.push("HTTP/1.1 204 No Content\r\n\r\n");
      }
      return await result;
    },
    async [Symbol.asyncDispose]() {
      Date.now = now;
      await client.close();
    },
  };
}

/** Callers that each send one request after another. */
const steadily = (client, callers, rounds) =>
  many(callers, async () => {
    for (let round = 0; round < rounds; round++) await client.execute("http://a");
  });

describe("a client without limits, under load", () => {
  it("comes to have one connection for each steady caller, and keeps them", async () => {
    for (const callers of [32, 100]) {
      await using test = rig();
      await test.run(steadily(test.client, callers, 20), 40);
      assertEquals([test.sockets.length, test.client.pool.totalStats.available], [callers, callers]);
    }
  });

  it("does the same for callers that wait for each other between rounds", async () => {
    await using test = rig();
    for (let round = 0; round < 10; round++) await test.run(steadily(test.client, 32, 1), 10);
    assertEquals([test.sockets.length, test.client.pool.totalStats.available], [32, 32]);
  });

  it("gives a burst of a thousand 8 connections, however long the burst lasts", async () => {
    await using test = rig();
    await test.run(steadily(test.client, 1000, 1), 20);
    assertEquals(test.sockets.length, 8);
  });

  it("grows by at most 250 connections a second", async () => {
    await using test = rig();
    const start = Date.now();
    await test.run(steadily(test.client, 500, 2));
    assert(test.sockets.length > 8 && test.sockets.length <= 8 + (Date.now() - start) / 4, `${test.sockets.length}`);
  });

  it("falls back after a calm second", async () => {
    await using test = rig();
    await test.run(steadily(test.client, 32, 10), 20);
    test.skip(1001);
    await test.run(steadily(test.client, 1, 1));
    assertEquals(test.client.pool.totalStats.available, 8);
  });
});

describe("connects that hang", () => {
  it("hold up no first request to another origin, and no others beyond 100 ms", async () => {
    await using test = rig();
    for (let index = 0; index < 64; index++) test.client.execute(`http://dead${index % 8}`).catch(() => {});
    assertEquals((await test.run(test.client.execute("http://a"), 0)).statusCode, 204);
    test.skip(100);
    await test.run(steadily(test.client, 8, 1), 0);
    assertEquals([test.hanging(), test.sockets.length], [64, 8]);
  });

  it("hold up their own origin for a second", async () => {
    await using test = rig();
    for (let index = 0; index < 16; index++) test.client.execute("http://dead").catch(() => {});
    test.skip(999);
    await sleep(20);
    assertEquals(test.hanging(), 8);
    test.skip(1);
    await until(() => test.client.pool.totalStats.pending === 0);
    assertEquals(test.client.pool.totalStats.leased, 16);
  });

  it("double with each round that times out, but not with one that is refused at once", async () => {
    for (const [time, expected] of [[500, [8, 16, 32]], [0, [8, 8, 8]]]) {
      await using test = rig();
      for (let index = 0; index < 100; index++) test.client.execute("http://dead").catch(() => {});
      const rounds = [];
      while (rounds.length < 3) {
        test.skip(time);
        rounds.push(await test.failConnects());
      }
      assertEquals(rounds, expected);
    }
  });
});

describe("a pool of a user's", () => {
  it("takes no key of its options for a pace", () => {
    using pool = new BasicConnPool({ connect: () => new HttpClientConnection(scripted()), pace: "slow" });
    assertEquals([pool.maxTotal, pool.defaultMaxPerRoute], [20, 2]);
  });
});
