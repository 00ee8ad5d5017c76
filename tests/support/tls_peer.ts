import { spawn } from "node:child_process";
import { once } from "node:events";
import process from "node:process";
import { deferred } from "./peers.ts";
import { which } from "./machine.ts";

/** Starts `tls_peer.py`, whose commands are awaited one at a time. */
export function tlsPeer() {
  const child = spawn(which("python3"), ["tests/support/tls_peer.py"], { stdio: ["pipe", "pipe", "inherit"] });
  const closed = once(child, "close");
  let [line, answer] = ["", deferred()];
  child.stdout.on("data", (piece) => (line += piece).endsWith("\n") && answer.resolve(JSON.parse(line)));
  const command = (name) => (options = {}) => {
    [line, answer] = ["", deferred()];
    child.stdin.write(`${JSON.stringify([name, options])}\n`);
    return Promise.race([answer.promise, closed.then(() => Promise.reject(new Error(`The peer failed to ${name}`)))]);
  };
  return {
    serve: command("serve"),
    visit: command("visit"),
    count: command("count"),
    proxy: command("proxy"),
    async [Symbol.asyncDispose]() {
      child.stdin.end();
      await closed;
    },
  };
}

const isBelow = (version, least) => version?.localeCompare(least, "en", { numeric: true }) < 0;

const IS_OLD_DENO = isBelow(process.versions.deno, "2.7.14");

/** Gives the version that a refusal must name where the runtime cannot honour these options. */
export function versionNeeded({ fingerprint, requestCert, minVersion, maxVersion } = {}) {
  if (isBelow(process.versions.bun, "1.4")) return "Bun 1.4";
  if (IS_OLD_DENO && (fingerprint || requestCert || minVersion || maxVersion)) return "Deno 2.7.14";
}
