import { assert, assertEquals, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  BasicConnPool,
  ConnectionClosedError,
  EntityUtils,
  HttpClientConnection,
  HttpContext,
  HttpProcessor,
  HttpRequestExecutor,
  HttpService,
  InputStreamEntity,
  NoHttpResponseError,
} from "@wirekit/core";
import { HttpClient, HttpServer } from "@wirekit/core/net";
import { rawServer, request, response, scripted, sleep, until } from "../support/peers.ts";
import { bytes, streamOf } from "../support/wire.ts";

const OK = "HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok";
const bodyOf = async (reply) => await EntityUtils.toString((await reply).entity);

/** A transport that answers once `last` has been written. */
function answering(last, answer = OK) {
  const socket = scripted();
  const { write } = socket;
  socket.write = (piece) => write(piece).finally(() => socket.sent.endsWith(last) && socket.push(answer));
  return socket;
}

describe("a context that exchanges share", () => {
  it("shows each its own target and request, and all of them the session", async () => {
    class Session extends HttpContext {
      #count = 0;
      calls = 0;
      count = () => ++this.#count;
      get counted() {
        return this.#count;
      }
    }
    const [context, sockets] = [new Session(), {}];
    const wait = async (sent, own) => {
      await sleep(sent.uri === "/a" ? 20 : 1);
      assert(own instanceof Session && own.request === sent && own.count() === own.counted);
      assertStrictEquals(own.setAttribute(sent.uri, own.targetHost.hostName), own);
      own.calls++;
    };
    await using client = new HttpClient({
      processor: HttpProcessor.forClient({ request: [wait] }),
      connect: ({ hostName }) => Promise.resolve(sockets[hostName] = answering("\r\n\r\n")),
    });
    await Promise.all([
      bodyOf(client.execute("http://a", request("GET", "/a", null, { Connection: "close" }), { context })),
      bodyOf(client.execute("http://b", request("GET", "/b"), { context })),
    ]);
    assertEquals([sockets.a.sent.match(/Host: (.)/)[1], sockets.b.sent.match(/Host: (.)/)[1]], ["a", "b"]);
    assertEquals([sockets.a.isClosed, sockets.b.isClosed], [true, false]);
    assertEquals([context.getAttribute("/a"), context.getAttribute("/b"), context.calls], ["a", "b", 2]);
  });

  it("is itself what interceptors get, and shows the exchange afterwards, when they do not overlap", async () => {
    const [context, seen] = [new HttpContext(), []];
    await using client = new HttpClient({
      processor: HttpProcessor.forClient({ request: [(_, own) => void seen.push(own === context)] }),
      connect: () => Promise.resolve(answering("\r\n\r\n")),
    });
    for (const host of ["a", "b"]) {
      const reply = await client.execute(`http://${host}`, request(), { context });
      assertEquals([context.response === reply, context.targetHost.hostName], [true, host]);
    }
    assertEquals(seen, [true, true]);
  });

  it("can be a server's, passed on to a client", async () => {
    await using client = new HttpClient({ connect: () => Promise.resolve(answering("\r\n\r\n")) });
    await using server = await HttpServer.listen({
      async handler(received, context) {
        await bodyOf(client.execute("http://upstream", request(), { context }));
        return response(200, `${context.request === received} ${context.connection.localAddr.port}`);
      },
    });
    await using outer = new HttpClient();
    assertEquals(await bodyOf(outer.execute(server.origin)), `true ${server.port}`);
  });
});

describe("a client", () => {
  it("holds no connection while an interceptor waits, which still finds one", async () => {
    await using server = await HttpServer.listen({ handler: ({ uri }) => response(200, uri) });
    for (const side of ["request", "response"]) {
      const ports = [];
      const fetchToken = async (_, context) => {
        if (context.request.uri === "/token") return;
        ports.push(context.connection.remoteAddr.port);
        assertEquals(await bodyOf(client.execute(server.origin, request("GET", "/token"))), "/token");
        ports.push(context.connection.remoteAddr.port);
      };
      const processor = HttpProcessor.forClient({ [side]: [fetchToken] });
      await using client = new HttpClient({ maxPerRoute: 2, leaseTimeout: 5000, processor });
      const paths = ["/1", "/2", "/3", "/4"];
      assertEquals(
        await Promise.all(paths.map((path) => bodyOf(client.execute(server.origin, request("POST", path))))),
        paths,
      );
      assertEquals([ports, client.pool.totalStats.leased], [Array(8).fill(server.port), 0]);
    }
  });

  it("runs an async interceptor that does not wait when the request has its turn", async () => {
    await using server = await HttpServer.listen({ handler: ({ uri }) => response(200, uri) });
    const steps = [];
    const note = (_, context) =>
      Promise.resolve(void steps.push(`${context.request.uri}${context.response ? "<" : ">"}`));
    const processor = HttpProcessor.forClient({ request: [note, note], response: [note] });
    await using client = new HttpClient({ maxPerRoute: 1, processor });
    await Promise.all(["/1", "/2"].map((path) => bodyOf(client.execute(server.origin + path))));
    assertEquals(steps.join(" "), "/1> /1> /1< /2> /2> /2<");
  });

  it("leaves a response interceptor its connection while the pool has room", async () => {
    await using server = await HttpServer.listen({
      handler: ({ uri }) => sleep(uri === "/b" ? 50 : 0).then(() => response(200, uri)),
    });
    let other;
    const evict = async (_, context) => {
      if (context.request.uri !== "/a") return;
      await sleep(5);
      other = bodyOf(client.execute(server.origin, request("POST", "/b")));
      await sleep(20);
      context.connection.shutdown();
    };
    await using client = new HttpClient({ processor: HttpProcessor.forClient({ response: [evict] }) });
    assertEquals([(await client.execute(`${server.origin}/a`)).statusCode, await other], [200, "/b"]);
  });

  it("takes a request of which nothing was written to another connection, whatever its method and body", async () => {
    for (const body of [() => "body", () => new InputStreamEntity(streamOf("body"), { contentLength: 4 })]) {
      for (
        const closeFirst of [(socket) => socket.write = () => Promise.reject(new Error()), (socket) => socket.end()]
      ) {
        const sockets = [];
        let runs = 0;
        const wait = () => (runs++, closeFirst(sockets[0]), sleep(5));
        await using client = new HttpClient({
          processor: HttpProcessor.forClient({ request: [wait] }),
          connect: () => Promise.resolve(sockets[sockets.length] = answering("body")),
        });
        const reply = client.execute("http://a", request("POST", "/", body()));
        await until(() => runs > 0);
        await sleep(20);
        sockets[0].end();
        assertEquals([await bodyOf(reply), sockets.map(({ sent }) => sent.slice(-4)), runs], ["ok", ["", "body"], 1]);
      }
    }
  });

  it("tries only one other connection, and then closes the body", async () => {
    let [opened, isCancelled] = [0, false];
    const connect =
      () => (opened++, Promise.resolve({ ...scripted().end(), write: () => Promise.reject(new Error()) }));
    await using client = new HttpClient({ connect });
    const entity = new InputStreamEntity(new ReadableStream({ cancel: () => void (isCancelled = true) }));
    await assertRejects(() => client.execute("http://a", request("POST", "/", entity)), NoHttpResponseError);
    assertEquals([opened, isCancelled], [2, true]);
  });

  it("starts the clock of a head at its own first byte", async () => {
    const socket = scripted();
    async function* slowly() {
      await sleep(600);
      yield bytes("a");
      sleep(20).then(() => socket.push(OK.slice(0, 9))).then(() => sleep(50)).then(() => socket.push(OK.slice(9)));
    }
    await using client = new HttpClient({
      timeout: 400,
      connect: () => Promise.resolve(socket.push("HTTP/1.1 100 X\r\n\r\n")),
    });
    const upload = request("PUT", "/", new InputStreamEntity(slowly()), { Expect: "100-continue" });
    assertEquals(await bodyOf(client.execute("http://a", upload)), "ok");
  });

  it("takes a close-delimited body for cut off when only a write was told of the reset", async () => {
    for (const code of ["ECONNRESET", "EPIPE"]) {
      const socket = scripted("HTTP/1.1 200 OK\r\n\r\npart");
      socket.write = () => (sleep(5).then(socket.end), Promise.reject(Object.assign(new Error(code), { code })));
      await using client = new HttpClient({ connect: () => Promise.resolve(socket) });
      const read = () => bodyOf(client.execute("http://a", request("PUT", "/", "body")));
      if (code === "EPIPE") assertEquals(await read(), "part");
      else await assertRejects(read, ConnectionClosedError, code);
    }
  });

  it("never takes a close-delimited body for whole when the server resets during the upload", async () => {
    await using server = await rawServer(async (peer) => {
      await new Promise((resolve) => peer.socket.once("data", resolve));
      await peer.send("HTTP/1.1 200 OK\r\n\r\npart");
      await sleep(20);
      peer.socket.resetAndDestroy();
    });
    async function* upload() {
      for (let i = 0; i < 5000; i++) yield await sleep(1).then(() => new Uint8Array(1000));
    }
    await using client = new HttpClient();
    for (const delay of [0, 60]) {
      const reply = await client.execute(server.origin, request("PUT", "/", new InputStreamEntity(upload())));
      await sleep(delay);
      await assertRejects(() => bodyOf(reply), ConnectionClosedError);
    }
  });
});

describe("a mistaken call", () => {
  it("names the right one", async () => {
    await using client = new HttpClient({ connect: () => Promise.resolve(scripted()) });
    await using connection = new HttpClientConnection(scripted());
    const { signal } = new AbortController();
    for (
      const [call, advice] of [
        [() => client.execute("http://a", { signal }), "execute(url, undefined, options)"],
        [() => client.execute("http://a", new Request("http://a")), "client.fetch"],
        [() => client.execute(new Request("http://a")), "client.fetch"],
        [() => client.execute(request()), "execute(origin, request)"],
        [() => client.execute("http://a", request(), signal), "{ signal }"],
        [() => client.execute("http://a", request(), new HttpContext()), "{ context }"],
        [() => new HttpRequestExecutor().execute(request(), connection, signal), "{ signal }"],
        [() => connection.receiveResponseHeader(signal), "{ signal }"],
        [() => client.pool.lease("http://a", 5), "timeout"],
        [() => HttpServer.listen(8080), "{ port, handler }"],
      ]
    ) await assertRejects(call, TypeError, advice);
    for (
      const [call, advice] of [
        [() => new BasicConnPool(), "{ connect }"],
        [() => new HttpClient("http://a"), "pass the URL to execute"],
        [() => new HttpService(() => response()), "{ handler }"],
        [() => new HttpProcessor([() => {}]), "{ request"],
        [() => new HttpClientConnection(scripted(), 5000), "{ timeout }"],
      ]
    ) assertThrows(call, TypeError, advice);
  });
});
