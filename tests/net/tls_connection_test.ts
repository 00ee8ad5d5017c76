import { assert, assertEquals, assertInstanceOf, assertMatch, assertRejects, assertThrows } from "@std/assert";
import { equals } from "@std/bytes";
import { describe, it } from "@std/testing/bdd";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import https from "node:https";
import process from "node:process";
import tls from "node:tls";
import {
  BasicHttpRequest,
  ByteArrayEntity,
  ConnectError,
  ConnectionClosedError,
  EntityUtils,
  HttpVersion,
  InputStreamEntity,
  TimeoutError,
} from "@wirekit/core";
import { connect, HttpClient, startTls } from "@wirekit/core/net";
import { CERTIFICATES, fingerprintOf, FOREIGN } from "../support/certificates.ts";
import { tempFolder } from "../support/machine.ts";
import { deferred, rawClient, request, response, scripted, sleep, started, until } from "../support/peers.ts";
import { ALERT, DATA, recordRelay, secureServer, textFrom } from "../support/tls.ts";
import { bytes, text } from "../support/wire.ts";

const { ca, cert, key } = CERTIFICATES;
const VISIBLE = { ca, maxVersion: "TLSv1.2" };

const tlsServer = (serve) =>
  started(
    tls.createServer({ cert, key, allowHalfOpen: true }, (socket) => serve(socket.on("error", () => {}))),
    "https",
  );

function corrupt(record) {
  if (record[0] === DATA) record[record.length - 1] ^= 1;
  return record;
}

describe("the end of a TLS connection", () => {
  it("is announced by a client that closes", async () => {
    await using server = await secureServer(), relay = await recordRelay(server.port);
    await textFrom(relay.origin, { tls: VISIBLE });
    await until(() => relay.up.includes("end"));
    assertEquals(relay.up.slice(-3), [DATA, ALERT, "end"]);
  });

  it("is announced by a server that closes, after a response or when idle", async () => {
    for (const persistence of ["close", "keep-alive"]) {
      await using server = await secureServer({}, { lingerTimeout: 20 }), relay = await recordRelay(server.port);
      const transport = await connect(relay.origin, { tls: VISIBLE });
      await transport.write(bytes(`GET / HTTP/1.1\r\nHost: a\r\nConnection: ${persistence}\r\n\r\n`));
      await until(() => relay.down.includes(DATA));
      await server.close();
      await until(() => relay.down.includes("end")).finally(() => transport.close());
      assertEquals(relay.down.slice(-3), [DATA, ALERT, "end"]);
    }
  });

  it("completes a close-delimited body only with a close_notify, which a counted one does not need", async () => {
    for (const body of ["", "short", "long".repeat(300_000)]) {
      let fields = "";
      await using server = await tlsServer((socket) =>
        socket.once("data", () => socket.end(`HTTP/1.1 200 OK\r\n${fields}\r\n${body}`))
      );
      await using cutting = await recordRelay(server.port, { down: (record) => record[0] !== ALERT && record });
      for (const tls of [VISIBLE, { ca }]) assert(await textFrom(server.origin, { tls }) === body);
      await assertRejects(() => textFrom(cutting.origin, { tls: VISIBLE }), ConnectionClosedError, "close_notify");
      fields = `Content-Length: ${body.length}\r\n`;
      assert(await textFrom(cutting.origin, { tls: VISIBLE }) === body);
    }
  });

  it("does not vouch for a close-delimited body that the server cuts short", async () => {
    for (const ending of ["close", "error", "shutdown"]) {
      for (const tls of [VISIBLE, { ca }]) {
        let source;
        const body = new ReadableStream({ start: (stream) => (source = stream).enqueue(bytes("part")) });
        await using server = await secureServer({}, { handler: () => response(200, new InputStreamEntity(body)) });
        await using client = new HttpClient({ tls });
        const reply = await client.execute(server.origin, new BasicHttpRequest("GET", "/", HttpVersion.HTTP_1_0));
        const reading = EntityUtils.toString(reply.entity).catch((error) => error);
        if (ending === "shutdown") await server.shutdown({ gracePeriod: 0 });
        else source[ending]();
        if (ending === "close") assertEquals(await reading, "part");
        else assertInstanceOf(await reading, ConnectionClosedError);
      }
    }
  });

  it("follows a corrupt record, at either end", async () => {
    for (const [direction, closer] of [["up", "down"], ["down", "up"]]) {
      await using server = await secureServer(), relay = await recordRelay(server.port, { [direction]: corrupt });
      await assertRejects(() => textFrom(relay.origin, { tls: VISIBLE }), ConnectionClosedError);
      await until(() => relay[closer].includes("end") && server.connectionCount === 0);
    }
  });

  it("may be half: the server still answers, and the client still reads", async () => {
    await using server = await secureServer({}, { handler: () => sleep(30).then(() => response(200, "late")) });
    const [transport, into] = [await connect(server.origin, { tls: { ca } }), new Uint8Array(999)];
    await Promise.all([transport.write(bytes("GET / HTTP/1.1\r\nHost: a\r\n\r\n")), transport.closeWrite()]);
    assertMatch(text(into.subarray(0, await transport.read(into))), /late$/);
    assertEquals(await transport.read(into), null);
    await assertRejects(() => transport.write(into));
    transport.close();
  });

  it("fails the read and the write that wait on a server that has stopped reading", async () => {
    const gate = deferred();
    await using server = await secureServer({}, { handler: () => gate.promise });
    const transport = await connect(server.origin, { tls: { ca } });
    let written = await transport.write(bytes("PUT / HTTP/1.1\r\nHost: a\r\nContent-Length: 99999999\r\n\r\n"));
    const writing = (async () => {
      while (written < 50_000_000) written += await transport.write(new Uint8Array(65536));
    })();
    const reading = transport.read(new Uint8Array(1));
    await until(async () => written === await sleep(100).then(() => written));
    transport.close();
    gate.resolve(response(204));
    await Promise.all([writing, reading].map((waiting) => assertRejects(() => waiting, ConnectionClosedError)));
    await assertRejects(() => transport.write(new Uint8Array(1)), ConnectionClosedError);
  });
});

describe("a TLS client that stops reading", () => {
  it("holds its server back, and then gets the rest", async () => {
    let sent = 0;
    const pull = (stream) => (sent += 65536) > 2 ** 25 ? stream.close() : stream.enqueue(new Uint8Array(65536));
    const handler = () => response(200, new InputStreamEntity(new ReadableStream({ pull })));
    await using server = await secureServer({}, { handler }), client = new HttpClient({ tls: { ca } });
    const reply = await client.execute(server.origin);
    await until(async () => sent === await sleep(100).then(() => sent));
    assert(sent < 2 ** 25);
    assertEquals((await EntityUtils.toByteArray(reply.entity)).length, 2 ** 25);
  });
});

describe("a server's handshakes", () => {
  it("are reported when they fail, with the cause", async () => {
    await using server = await secureServer({ ca, requestCert: true }, { headTimeout: 1000 });
    const { errors, origin, port } = server;
    const reported = async (type, pattern) => {
      await until(() => errors.length > 0);
      assertInstanceOf(errors[0], type);
      assertMatch(errors.shift().message, pattern);
    };
    await assertRejects(() => textFrom(origin, { tls: { ca } }));
    await reported(ConnectError, /handshake of 127.0.0.1 failed: the client sent no certificate/);
    await assertRejects(() => textFrom(origin, { tls: { ...FOREIGN, ca } }));
    await reported(ConnectError, /certificate was refused \(\w+\)/);
    await assertRejects(() => textFrom(`http://127.0.0.1:${port}`));
    await reported(ConnectError, /failed: what the peer sent is not TLS/);
    using leaving = await rawClient(port), slow = await rawClient(port);
    leaving.socket.end();
    await reported(ConnectError, /failed: the peer closed the connection/);
    await slow.send("\x16\x03\x01\x10\x00");
    await until(() => slow.isEnded || void slow.send("\x01") || sleep(30));
    await reported(TimeoutError, /handshake of 127.0.0.1/);
    await server.close();
    assertEquals(errors, []);
  });

  it("hold up no other client, and end with the server", async () => {
    await using server = await secureServer({}, { maxConnections: 1 });
    using silent = await rawClient(server.port);
    assertEquals(await textFrom(server.origin, { tls: { ca } }), "anonymous");
    await server.close();
    assertEquals([await silent.rest(), server.errors], ["", []]);
  });

  it("lead to a wait beyond maxConnections", async () => {
    await using server = await secureServer({}, { maxConnections: 1 });
    const first = await connect(server.origin, { tls: { ca } });
    await until(() => server.connectionCount === 1);
    const second = textFrom(server.origin, { tls: { ca } });
    await sleep(80);
    assertEquals(server.requests.length, 0);
    first.close();
    assertEquals(await second, "anonymous");
  });

  it("are at most 511 beyond maxConnections", async () => {
    await using server = await secureServer({}, { maxConnections: 1 });
    const peers = [];
    try {
      while (peers.length < 514) peers.push(await rawClient(server.port));
      await until(() => peers.filter((peer) => peer.isEnded).length >= 2);
      assertEquals(peers.filter((peer) => peer.isEnded).length, 2);
    } finally {
      for (const peer of peers) peer.socket.destroy();
    }
    await until(() => textFrom(server.origin, { tls: { ca } }).catch(() => false));
  });

  it("happen once on a connection", { ignore: "bun" in process.versions || "deno" in process.versions }, async () => {
    await using server = await secureServer();
    const socket = tls.connect({ host: "127.0.0.1", port: server.port, ...VISIBLE }).resume();
    await once(socket, "secureConnect");
    const outcome = await new Promise((resolve) => socket.on("error", resolve).renegotiate({}, resolve));
    socket.destroy();
    assertMatch(`${outcome}`, /no renegotiation/);
  });
});

describe("startTls", () => {
  it("secures a transport that moves a few bytes at a time", async () => {
    const payload = randomBytes(40_000);
    await using server = await secureServer({}, { handler: ({ entity }) => response(200, entity) });
    await using client = new HttpClient({
      async connect(_, { signal }) {
        const tcp = await connect(`http://127.0.0.1:${server.port}`);
        const narrow = {
          read: (into) => tcp.read(into.subarray(0, 97)),
          write: (piece) => tcp.write(piece.subarray(0, 89)),
          close: () => tcp.close(),
        };
        return startTls(narrow, { serverName: "wirekit.test", ca, signal });
      },
    });
    const reply = await client.execute("https://wirekit.test", request("PUT", "/", new ByteArrayEntity(payload)));
    assert(equals(await EntityUtils.toByteArray(reply.entity), payload));
  });

  it("runs inside TLS", async () => {
    await using inner = await secureServer();
    await using outer = await tlsServer(async (socket) => {
      const onward = (await rawClient(inner.port)).socket;
      socket.pipe(onward).pipe(socket);
    });
    const fingerprint = fingerprintOf(CERTIFICATES);
    const open = async () => startTls(await connect(outer.origin, { tls: { ca } }), { fingerprint });
    assertEquals(await textFrom("https://wirekit.test", { connect: open }), "anonymous");
  });

  it("is what an https: client does on a Unix socket", async () => {
    using folder = tempFolder();
    const server = https.createServer({ cert, key }, (_, outgoing) => outgoing.end("secured"));
    const options = { socketPath: folder.file("s"), tls: { ca } };
    await once(server.listen(options.socketPath), "listening");
    try {
      assertEquals(await textFrom("https://wirekit.test", options), "secured");
      await assertRejects(() => textFrom("https://other.test", options), ConnectError);
    } finally {
      await new Promise((resolve) => server.close(resolve));
    }
  });

  it("closes the transport whenever it fails", async () => {
    const serverName = "wirekit.test";
    const broken = () => Promise.reject(new Error("unplugged"));
    for (
      const [transport, options, type, words] of [
        [scripted(), { serverName, connectTimeout: 20 }, TimeoutError, serverName],
        [scripted(), { serverName, signal: AbortSignal.abort(new URIError()) }, URIError],
        [scripted().end(), { serverName }, ConnectError, "during the TLS handshake"],
        [scripted("HTTP/1.1 400 Bad Request\r\n\r\n"), { serverName }, ConnectError],
        [Object.assign(scripted(), { read: broken }), { serverName }, ConnectError, "unplugged"],
        [Object.assign(scripted(), { write: broken }), { serverName }, ConnectError, "unplugged"],
        [scripted(), { ca }, TypeError, "serverName"],
        [scripted(), { serverName, alpn: "h2" }, TypeError, '"alpn"'],
        [scripted(), serverName, TypeError, "startTls(transport, {"],
      ]
    ) {
      await assertRejects(() => startTls(transport, options), type, words);
      assert(transport.isClosed);
    }
    await assertRejects(() => startTls("wirekit.test", { serverName }), TypeError, "Transport");
  });
});

describe("the connect option", () => {
  it("must give a Transport", async () => {
    for (
      const [result, name] of [[undefined, "read"], [new TransformStream(), "read"], [
        { read() {}, write() {} },
        "close",
      ]]
    ) {
      const options = { connect: () => Promise.resolve(result) };
      await assertRejects(() => textFrom("http://wirekit.test", options), TypeError, `Transport: it has no ${name}`);
    }
  });

  it("is refused beside a proxy or a pin, which it would pass by", () => {
    assertThrows(() => new HttpClient({ connect, proxy: "http://127.0.0.1:1" }), TypeError, "proxy");
    assertThrows(() => new HttpClient({ connect, tls: { fingerprint: "0".repeat(64) } }), TypeError, "startTls");
  });
});
