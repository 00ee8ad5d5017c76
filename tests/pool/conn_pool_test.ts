import { assert, assertEquals, assertFalse, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  BasicConnPool,
  getKeepAliveDuration,
  HttpClientConnection,
  IllegalStateError,
  TimeoutError,
} from "@wirekit/core";
import { deferred, request, response, scripted, sleep, until } from "../support/peers.ts";

const [A, B, C] = ["http://a", "http://b", "http://c"];
const open = () => Promise.resolve(new HttpClientConnection(scripted()));
const poolOf = (options) => new BasicConnPool({ connect: open, ...options });
const counts = ({ leased, available, pending }) => [leased, available, pending];

describe("BasicConnPool", () => {
  it("reuses the last connection released, unless a fresh one is wanted", async () => {
    using pool = poolOf();
    const [first, second] = [await pool.lease(A), await pool.lease(A)];
    pool.release(first, true);
    second[Symbol.dispose]();
    assertStrictEquals((await pool.lease(A)).connection, second.connection);
    await pool.lease(A, { fresh: true });
    assertEquals([first.connection.isOpen, pool.getStats(A)], [false, { leased: 2, available: 0, pending: 0, max: 2 }]);
  });

  it("serves waiters in order across routes, passing over those whose route is full", async () => {
    using pool = poolOf({ maxTotal: 2, maxPerRoute: 1 });
    const [a, b] = [await pool.lease(A), await pool.lease(B)];
    const order = [];
    const waits = [A, C, B, C].map(async (route, number) => {
      const entry = await pool.lease(route);
      order.push(number);
      pool.release(entry, true);
    });
    assertEquals(counts(pool.totalStats), [2, 0, 4]);
    pool.release(b, true);
    await until(() => order.length === 3);
    pool.release(a, true);
    await Promise.all(waits);
    assertEquals([order, counts(pool.totalStats)], [[1, 2, 3, 0], [0, 2, 0]]);
  });

  it("wakes a waiter however a connection leaves", async () => {
    const exits = [
      (pool, entry) => pool.release(entry, false),
      (_, entry) => entry.close(),
      (_, entry) => entry.connection.shutdown(),
      (_, entry) => entry.connection.close(),
      (_, entry) => entry.connection.detach().close(),
      (pool) => pool.enumLeased((entry) => entry.close()),
      (pool, entry) => pool.release(entry, true, 0),
      (pool, entry) => entry.connection.sendRequest(request()).then(() => pool.release(entry, true)),
    ];
    for (const exit of exits) {
      using pool = poolOf({ maxTotal: 1, leaseTimeout: 5000 });
      const first = await pool.lease(A);
      const [second] = await Promise.all([pool.lease(A), exit(pool, first)]);
      assertEquals([first.connection.isOpen, second.connection.isOpen, counts(pool.totalStats)], [false, true, [
        1,
        0,
        0,
      ]]);
    }
  });

  it("ignores a second release, also once the connection has a new owner", async () => {
    using pool = poolOf();
    const first = await pool.lease(A);
    pool.release(first, true);
    const second = await pool.lease(A);
    pool.release(first, true);
    first.close();
    assertEquals([second.connection.isOpen, counts(pool.totalStats)], [true, [1, 0, 0]]);
  });

  it("lets a waiter time out or abort, and serves the next", async () => {
    using pool = poolOf({ maxPerRoute: 1 });
    const [held, abort] = [await pool.lease(A), new AbortController()];
    const failures = [
      assertRejects(() => pool.lease(A, { timeout: 10 }), TimeoutError, "http://a"),
      assertRejects(() => pool.lease(A, abort), URIError),
    ];
    const patient = pool.lease(A);
    abort.abort(new URIError());
    await Promise.all([...failures, assertRejects(() => pool.lease(B, abort), URIError)]);
    pool.release(held, true);
    assertStrictEquals((await patient).connection, held.connection);
  });

  it("frees the slot of a connect that fails or is abandoned", async () => {
    const [late, abort] = [deferred(), new AbortController()];
    const attempts = [() => Promise.reject(new SyntaxError()), () => (abort.abort(new URIError()), late.promise), open];
    using pool = poolOf({ maxTotal: 1, connect: () => attempts.shift()() });
    await Promise.all([
      assertRejects(() => pool.lease(A), SyntaxError),
      assertRejects(() => pool.lease(A, abort), URIError),
      pool.lease(A),
    ]);
    const connection = await open();
    late.resolve(connection);
    await connection.closed;
    assertEquals(counts(pool.totalStats), [1, 0, 0]);
  });

  it("leases no expired connection, and closes idle or expired ones on request", async () => {
    for (const [options, validFor] of [[{ idleTimeout: 100 }], [{ timeToLive: 100 }], [{}, 100]]) {
      using pool = poolOf(options);
      const entries = await Promise.all([pool.lease(A), pool.lease(B)]);
      for (const entry of entries) pool.release(entry, true, validFor);
      await sleep(120);
      const fresh = await pool.lease(A);
      pool.release(fresh, true);
      pool.closeIdle(60_000);
      assertEquals([entries.map((entry) => entry.connection.isOpen), pool.totalStats.available], [[false, true], 2]);
      pool.closeExpired();
      const left = [];
      pool.enumAvailable((entry) => left.push(`${entry.route}`));
      assertEquals(left, [A]);
      pool.closeIdle();
      assertFalse(fresh.connection.isOpen);
    }
  });

  it("follows limits that change", async () => {
    using pool = poolOf({ maxTotal: 1, maxPerRoute: 1 });
    const leases = [A, A, A].map((route) => pool.lease(route));
    pool.maxTotal = 3;
    pool.defaultMaxPerRoute = 2;
    assertEquals([counts(pool.totalStats), pool.maxTotal, pool.defaultMaxPerRoute], [[2, 0, 1], 3, 2]);
    pool.setMaxPerRoute(A, 3);
    const entries = await Promise.all(leases);
    pool.setMaxPerRoute(A, 1);
    for (const entry of entries) pool.release(entry, true);
    assertEquals([counts(pool.totalStats), pool.getMaxPerRoute(B)], [[0, 1, 0], 2]);
    assertThrows(() => pool.maxTotal = 0, RangeError);
  });

  it("ends everything when closed", async () => {
    const pool = poolOf({
      maxPerRoute: 1,
      connect: (route) => route.hostName === "a" ? open() : new Promise(() => {}),
    });
    const held = await pool.lease(A);
    const failures = [A, A, B].map((route) => assertRejects(() => pool.lease(route), IllegalStateError));
    pool.close();
    await Promise.all([...failures, assertRejects(() => pool.lease(C), IllegalStateError)]);
    assert(!held.connection.isOpen && counts(pool.totalStats).every((count) => count === 0));
  });

  it("reads the Keep-Alive hint with a margin", () => {
    assertEquals(
      ["max=3, Timeout=1", "timeout=0", "timeout=soon", "300"].map((hint) =>
        getKeepAliveDuration(response(200, null, { "Keep-Alive": hint }))
      ),
      [750, 0, Infinity, Infinity],
    );
  });
});
