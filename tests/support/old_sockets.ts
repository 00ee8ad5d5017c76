// Mends what tests use as peers from the `node:net` and `node:http` of Deno before 2.7 and Bun before 1.4.
import process from "node:process";

const isBefore = (name, version) => process.versions[name]?.localeCompare(version, "en", { numeric: true }) < 0;

/** Makes `end` close only the writing side, and in Bun `resetAndDestroy` reset. Left alone, both just close. */
export function mended(socket) {
  if (socket.encrypted) return socket;
  if (isBefore("bun", "1.4")) {
    socket._final = (done) => done(void socket._handle?.shutdown());
    socket.resetAndDestroy = () => (socket._handle?.terminate(), socket.destroy());
  } else if (isBefore("deno", "2.7")) {
    const handle = socket._handle;
    const conn = Object.getOwnPropertySymbols(handle).map((key) => handle[key]).find((value) => value?.closeWrite);
    socket._final = (done) => void conn.closeWrite().catch(() => {}).then(done);
  }
  return socket;
}

/** Closes a server. In old Deno, one that has had a connection never says that it is done. */
export function closeServer(server) {
  return new Promise((resolve) =>
    isBefore("deno", "2.7") ? setTimeout(resolve, 5, server.close()) : server.close(resolve)
  );
}

/** Makes a request without a body close, which in the `node:http` of old Deno it never does. */
export function mendedServer(server) {
  if (!isBefore("deno", "2.7")) return server;
  return server.prependListener("request", (request) => request._destroy = (error, done) => done(error));
}
