import type { Socket } from "node:net";
import { chunkReader, type SocketAddress, type Transport } from "../connection/transport.ts";
import { ConnectionClosedError } from "../errors.ts";
import { ignore } from "../internal/abort.ts";
import { Queue } from "../internal/queue.ts";

/** Makes a transport of a Node socket. */
export function nodeTransport(socket: Socket): Transport {
  const chunks = new Queue<Uint8Array>();
  let wake = ignore;
  let isEnded = false;
  let failure: Error | undefined;
  let writeFailure: Error | null | undefined;

  function fail(error: Error): void {
    failure ??= error;
    wake();
  }

  // Node destroys a socket whose write fails, and with it the answer that the peer sent before it left. So the
  // stream is not told of the failure, and only our own writes are.
  const rawWrite = socket._write.bind(socket);
  socket._write = (bytes, encoding, done) =>
    rawWrite(bytes, encoding, (error) => {
      writeFailure ??= error;
      done();
    });

  socket.on("data", (chunk: Uint8Array) => {
    // A reader that keeps up takes each chunk before the next comes, and so never pays for a pause.
    if (chunks.length > 0) socket.pause();
    chunks.push(chunk);
    wake();
  }).on("end", () => {
    isEnded = true;
    wake();
  }).on("error", fail).on("close", () => fail(new ConnectionClosedError("The socket is closed")));

  return {
    read: chunkReader(async () => {
      while (chunks.length === 0) {
        if (isEnded) return null;
        if (failure) throw failure;
        if (socket.isPaused()) socket.resume();
        await new Promise<void>((resolve) => wake = resolve);
      }
      return chunks.shift()!;
    }),
    write: (bytes) =>
      new Promise((resolve, reject) =>
        socket.write(bytes, (error) => error ?? writeFailure ? reject(error ?? writeFailure) : resolve(bytes.length))
      ),
    closeWrite: () => new Promise((resolve) => socket.end(() => resolve())),
    close: () => void socket.destroy(),
    ref: () => void socket.ref(),
    unref: () => void socket.unref(),
    localAddr: addressOf(socket.localAddress, socket.localPort),
    remoteAddr: addressOf(socket.remoteAddress, socket.remotePort),
  };
}

function addressOf(hostname: string | undefined, port: number | undefined): SocketAddress | undefined {
  return hostname === undefined ? undefined : { transport: "tcp", hostname, port };
}
