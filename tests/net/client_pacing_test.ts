import { assert, assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { EntityUtils, TimeoutError } from "@wirekit/core";
import { HttpClient } from "@wirekit/core/net";
import { scripted, sleep, until } from "../support/peers.ts";

const WHOLE = "HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok";
const BEGUN = WHOLE.slice(0, -1);
const many = (length, make) => Promise.all(Array.from({ length }, (_, index) => make(index)));
const bodyOf = async (reply) => await EntityUtils.toString((await reply).entity);

/** A client whose every request is given `answer` at once, over transports that it lists. */
function clientOf(answer, options = {}) {
  const sockets = [];
  function connect() {
    const socket = scripted();
    const { write } = socket;
    socket.write = (piece) => (socket.push(answer), write(piece));
    return Promise.resolve(sockets[sockets.length] = socket);
  }
  return Object.assign(new HttpClient({ ...options, connect }), { sockets });
}

/** Runs `work` with a clock that goes 1,000 times as fast. */
async function hurried(work) {
  const [{ setTimeout }, now] = [globalThis, performance.now.bind(performance)];
  globalThis.setTimeout = (callback, delay, ...args) => setTimeout(callback, delay / 1000, ...args);
  Object.defineProperty(performance, "now", { value: () => now() * 1000, configurable: true });
  try {
    return await work();
  } finally {
    globalThis.setTimeout = setTimeout;
    Object.defineProperty(performance, "now", { value: now });
  }
}

describe("a client that is given no limits", () => {
  it("never waits for a connection that an unread body holds, on one origin or on many", async () => {
    for (const originOf of [() => "http://a", (index) => `http://a${index}`]) {
      await using client = clientOf(BEGUN);
      const replies = await many(200, (index) => client.execute(originOf(index)));
      for (let index = 0; index < 200; index++) {
        const reply = client.execute(originOf(index));
        assertEquals(client.pool.totalStats.pending, 0);
        replies.push(await reply);
      }
      for (const socket of client.sockets) socket.push("k");
      assertEquals(await Promise.all(replies.map(bodyOf)), Array(400).fill("ok"));
      const kept = originOf(0) === originOf(1) ? 8 : 64;
      assertEquals(client.pool.totalStats, { leased: 0, available: kept, pending: 0, max: 64 });
      assertEquals(client.sockets.filter(({ isClosed }) => !isClosed).length, kept);
    }
  });

  it("sends requests that are answered only once all of them have come", async () => {
    await using client = clientOf("");
    const bodies = many(150, () => bodyOf(client.execute("http://a")));
    await until(() => client.sockets.length === 150);
    for (const socket of client.sockets) socket.push(WHOLE);
    assertEquals(await bodies, Array(150).fill("ok"));
  });

  it("shares a few connections among a burst of prompt requests, also after others have lingered", async () => {
    await using client = clientOf(WHOLE);
    for (const reply of await many(20, () => client.execute("http://a"))) reply.close();
    await many(1000, () => bodyOf(client.execute("http://a")));
    assert(client.sockets.length <= 16, `${client.sockets.length} connections`);
  });

  it("takes back the connection of a short body that is left unread", async () => {
    await using client = clientOf(WHOLE);
    const replies = [];
    while (replies.length < 100) replies.push(await client.execute("http://a"));
    assertEquals([client.sockets.length, await Promise.all(replies.map(bodyOf))], [8, Array(100).fill("ok")]);
  });
});

describe("a limit that a client is given", () => {
  it("holds exactly, however it was set, and its timeout counts the unread bodies", async () => {
    const cases = [
      [{ maxPerRoute: 8 }, () => {}, 8, "maxPerRoute"],
      [{ maxPerRoute: 70 }, () => {}, 70, "maxPerRoute"],
      [{ maxTotal: 64 }, () => {}, 64, "maxTotal"],
      [{}, (pool) => pool.maxTotal = 12, 12, "maxTotal"],
      [{}, (pool) => pool.defaultMaxPerRoute = 8, 8, "maxPerRoute"],
      [{}, (pool) => pool.setMaxPerRoute("http://a", 100), 100, "maxPerRoute"],
    ];
    await Promise.all(cases.map(async ([options, set, max, name]) => {
      await using client = clientOf(BEGUN, { ...options, leaseTimeout: 250 });
      set(client.pool);
      for (let count = 0; count < max; count++) await client.execute("http://a");
      await assertRejects(
        () => client.execute("http://a"),
        TimeoutError,
        `unread bodies hold ${max} of the ${max} in use. Read or cancel each body, or raise ${name}`,
      );
      assertEquals(client.sockets.length, max);
    }));
  });

  it("blames no body for connections that await their answers, or lead elsewhere", async () => {
    await using client = clientOf("", { maxPerRoute: 1, leaseTimeout: 20 });
    client.execute("http://a").catch(() => {});
    const other = client.execute("http://b");
    await until(() => client.sockets.length === 2);
    client.sockets[1].push(BEGUN);
    await other;
    await assertRejects(() => client.execute("http://a"), TimeoutError, "hold 0 of the 1 in use. Raise maxPerRoute");
  });

  it("brings no other limit with it", async () => {
    await using client = clientOf(BEGUN, { maxPerRoute: 1 });
    await many(100, (index) => client.execute(`http://a${index}`));
    assertEquals(client.pool.totalStats.leased, 100);
  });

  it("holds from when it is set, though more connections are open", async () => {
    await using client = clientOf(BEGUN);
    const replies = await many(20, () => client.execute("http://a"));
    client.pool.maxTotal = 3;
    const next = client.execute("http://a");
    for (const reply of replies.slice(3)) reply.close();
    await sleep(20);
    assertEquals(client.pool.totalStats, { leased: 3, available: 0, pending: 1, max: 3 });
    replies[0].close();
    assertEquals((await next).statusCode, 200);
  });
});

describe("the timeout of a client", () => {
  /** Gives the seconds after which a call gives up, by the hurried clock. */
  const patienceOf = (call) =>
    hurried(async () => {
      const start = performance.now();
      const error = await assertRejects(call);
      assert((error.cause ?? error) instanceof TimeoutError, `${error}`);
      return (performance.now() - start) / 1000;
    });

  it("is 300 s for the head, the body and the upload of a fetch", async () => {
    const stuck = () => Promise.resolve({ ...scripted(), write: () => new Promise(() => {}) });
    for (const make of [() => clientOf(""), () => clientOf(BEGUN), () => new HttpClient({ connect: stuck })]) {
      await using client = make();
      const seconds = await patienceOf(async () =>
        (await client.fetch("http://a", { method: "PUT", body: "a" })).text()
      );
      assert(seconds >= 300, `${seconds} s`);
    }
  });

  it("stays 60 s for execute on a connection that fetch has used, and holds for fetch if it is given", async () => {
    const delaysOf = async (options, call) => {
      const [{ setTimeout }, delays] = [globalThis, []];
      await using client = clientOf(WHOLE, options);
      globalThis.setTimeout = (callback, delay, ...args) => {
        delays.push(Math.round(delay / 10_000));
        return setTimeout(callback, delay, ...args);
      };
      await call(client).finally(() => globalThis.setTimeout = setTimeout);
      return [client.sockets.length, ...new Set(delays)];
    };
    const fetched = async (client) => await (await client.fetch("http://a")).text();
    assertEquals(await delaysOf({}, (client) => fetched(client).then(() => client.execute("http://a"))), [1, 30, 6]);
    assertEquals(await delaysOf({ timeout: 60_000 }, fetched), [1, 6]);
    assertEquals(await delaysOf({ timeout: 0 }, fetched), [1]);
  });
});
