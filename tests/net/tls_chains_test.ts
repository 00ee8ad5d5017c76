import { assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { ConnectError } from "@wirekit/core";
import { CERTIFICATES, CHAINED, fingerprintOf, FOREIGN, FORGED, VERSION_1 } from "../support/certificates.ts";
import { needs, output, which } from "../support/machine.ts";
import { secureServer, textFrom } from "../support/tls.ts";

describe("a chain of certificates", () => {
  const { ca } = CERTIFICATES;
  const trusting = { tls: { ca, serverName: "wirekit.test" } };

  /** Serves each identity from Node, since Deno would not present a certificate of version 1. */
  async function withServers(identities, check) {
    const script = `
      const start = (identity) => new Promise((resolve) => {
        const answer = (socket) => socket.on("error", () => {}).once("data", () => socket.end("HTTP/1.1 204 \\r\\n\\r\\n"));
        const server = require("node:tls").createServer(identity, answer);
        server.listen(0, "127.0.0.1", () => resolve("https://127.0.0.1:" + server.address().port));
      });
      Promise.all(${JSON.stringify(identities)}.map(start)).then((origins) => console.log(origins.join(" ")));
      setTimeout(process.exit, 60000);`;
    const child = spawn(which("node"), ["-e", script], { stdio: ["ignore", "pipe", "inherit"] });
    try {
      await check(`${(await once(child.stdout, "data"))[0]}`.trim().split(" "));
    } finally {
      child.kill();
      await once(child, "close");
    }
  }

  it("of a server is refused unless the authority has signed it, whatever its versions", needs("node"), async () => {
    await withServers([CHAINED, ...Object.values(FORGED)], async ([genuine, ...forged]) => {
      assertEquals(await textFrom(genuine, trusting), "");
      for (const [index, origin] of forged.entries()) {
        await assertRejects(() => textFrom(origin, trusting), ConnectError, "", Object.keys(FORGED)[index]);
      }
    });
  });

  it("of version 1 can be pinned only where its handshake is verified", needs("node"), async () => {
    await withServers([VERSION_1], async ([origin]) => {
      const pinned = () => textFrom(origin, { tls: { fingerprint: fingerprintOf(VERSION_1) } });
      if ("Deno" in globalThis) await assertRejects(pinned, ConnectError, "X.509 version 3");
      else assertEquals(await pinned(), "");
    });
  });

  it("of a client is refused likewise, also in a session from another server", needs("node"), async () => {
    await using open = await secureServer(), guarded = await secureServer({ ca, requestCert: true });
    await using foreign = await secureServer({ ca: FOREIGN.ca, requestCert: true });
    const script = `
      const visit = (port, options) => new Promise((resolve) => {
        const socket = require("node:tls").connect({ host: "127.0.0.1", port, rejectUnauthorized: false, ...options });
        const seen = { status: "" };
        socket.on("session", (session) => seen.session = session).on("data", (data) => seen.status ||= ("" + data).slice(9, 12));
        socket.on("error", () => {}).on("close", () => resolve(seen)).write("GET / HTTP/1.0\\r\\n\\r\\n");
      });
      const [chained, stranger, forged] = ${JSON.stringify([CHAINED, FOREIGN, Object.values(FORGED)])};
      (async () => {
        for (const maxVersion of ["TLSv1.2", "TLSv1.3"]) {
          const statuses = [];
          for (const [port, identity] of [[${guarded.port}, chained], [${open.port}, {}], [${foreign.port}, stranger]]) {
            const { status, session } = await visit(port, { maxVersion, ...identity });
            statuses.push(status, (await visit(${guarded.port}, { maxVersion, session, ...identity })).status);
          }
          for (const identity of forged) statuses.push((await visit(${guarded.port}, { maxVersion, ...identity })).status);
          console.log(statuses.join());
        }
      })();`;
    const expected = `200,200,200,,200,${",".repeat(Object.keys(FORGED).length)}\n`;
    assertEquals(await output("node", ["-e", script]), expected.repeat(2));
  });
});
