import { once } from "node:events";
import net from "node:net";
import { BasicHttpRequest, BasicHttpResponse, HttpVersion, StringEntity } from "@wirekit/core";
import { closeServer, mended, mendedServer } from "./old_sockets.ts";
import { bytes, text } from "./wire.ts";

export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

export function deferred() {
  let resolve;
  const promise = new Promise((settle) => resolve = settle);
  return { promise, resolve };
}

/** Waits until `condition` holds, and fails after 10 s. */
export async function until(condition) {
  for (const deadline = Date.now() + 10_000; !await condition(); await sleep(2)) {
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${condition}`);
  }
}

function withBody(message, body, headers) {
  return message.setEntity(typeof body === "string" ? new StringEntity(body) : body).addHeaders(headers);
}

export const request = (method = "GET", uri = "/", body = null, headers = {}) =>
  withBody(new BasicHttpRequest(method, uri), body, headers);

export const response = (status = 200, body = null, headers = {}) =>
  withBody(new BasicHttpResponse(HttpVersion.HTTP_1_1, status), body, headers);

/** A transport in memory, whose other end the test plays. It takes at most `writeSize` bytes a write. */
export function scripted(input = "", { writeSize = Infinity } = {}) {
  let wake = () => {};
  let ended = false;
  const transport = {
    sent: "",
    writes: 0,
    isClosed: false,
    push(more) {
      input += more;
      wake();
      return transport;
    },
    end() {
      ended = true;
      return transport.push("");
    },
    get unread() {
      return input.length;
    },
    async read(into) {
      while (input === "" && !ended) await new Promise((resolve) => wake = resolve);
      if (input === "") return null;
      const piece = bytes(input.slice(0, into.length));
      input = input.slice(piece.length);
      into.set(piece);
      return piece.length;
    },
    write(piece) {
      const count = Math.min(piece.length, writeSize);
      transport.sent += text(piece.subarray(0, count));
      transport.writes++;
      return Promise.resolve(count);
    },
    close: () => void (transport.isClosed = true),
  };
  return transport;
}

function rawPeer(socket) {
  const peer = {
    socket: mended(socket),
    received: "",
    isEnded: false,
    send: (wire) => new Promise((resolve) => socket.write(bytes(wire), resolve)),
    expect: (wire) => until(() => peer.received.includes(wire)),
    /** Everything received, once the other side has closed. */
    rest: () => until(() => peer.isEnded).then(() => peer.received),
    [Symbol.dispose]: () => void socket.destroy(),
  };
  const onEnd = () => peer.isEnded = true;
  socket.on("data", (piece) => peer.received += text(piece)).on("end", onEnd).on("close", onEnd).on("error", onEnd);
  return peer;
}

/** Connects a socket that the test drives byte by byte to a loopback port. */
export async function rawClient(port) {
  const socket = net.connect({ host: "127.0.0.1", port, allowHalfOpen: true, noDelay: true });
  await once(socket, "connect");
  return rawPeer(socket);
}

/** Starts any Node server on a free loopback port. */
export async function started(server, scheme = "http") {
  const sockets = new Set();
  mendedServer(server).on("connection", (socket) => sockets.add(socket));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address();
  return {
    port,
    origin: `${scheme}://127.0.0.1:${port}`,
    sockets,
    async [Symbol.asyncDispose]() {
      for (const socket of sockets) socket.destroy();
      server.closeAllConnections?.();
      await closeServer(server);
    },
  };
}

/** Starts a loopback server that runs `script(peer, number)` for each connection; disposing rethrows its failures. */
export async function rawServer(script) {
  const runs = [];
  const server = await started(net.createServer({ allowHalfOpen: true, noDelay: true }, (socket) => {
    runs.push(Promise.resolve(script(rawPeer(socket), runs.length)).then(() => null, (error) => error));
  }));
  return {
    ...server,
    async [Symbol.asyncDispose]() {
      await server[Symbol.asyncDispose]();
      for (const error of await Promise.all(runs)) if (error) throw error;
    },
  };
}
