// What only a process of its own can show, in each runtime: its environment, permissions and descriptors.
import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { existsSync, writeFileSync } from "node:fs";
import process from "node:process";
import { CERTIFICATES, CLIENT, FOREIGN } from "../support/certificates.ts";
import { constraint, IS_AUTHORITY, IS_LEAF, issue } from "../support/issuing.ts";
import { bundle, needs, output, tempFolder, which } from "../support/machine.ts";

const PRELUDE = `
  import { BasicHttpResponse } from "@wirekit/core";
  import { connect, HttpClient, HttpServer } from "@wirekit/core/net";
  const [{ ca, ...own }, { ca: _, ...foreign }, client] = ${JSON.stringify([CERTIFICATES, FOREIGN, CLIENT])};
  const serve = (tls, options) => HttpServer.listen({ tls, handler: () => BasicHttpResponse.of(204), ...options });
  const status = (server, tls) => new HttpClient({ tls }).execute(server.origin).then((r) => r.statusCode, () => "no");
  async function outcome(serverTls, clientTls) {
    const server = await serve(serverTls);
    return await status(server, clientTls).finally(() => server.close());
  }`;

async function printed(runtime, script, { env = () => ({}), permissions = "--allow-net=127.0.0.1" } = {}) {
  using folder = tempFolder();
  writeFileSync(folder.file("main.mjs"), await bundle(PRELUDE + script));
  writeFileSync(folder.file("foreign.pem"), FOREIGN.ca);
  const args = [...runtime === "deno" ? ["run", "--no-prompt", permissions] : [], folder.file("main.mjs")];
  return (await output(runtime, args, { env: { ...process.env, ...env(folder.file("foreign.pem")) } })).trim();
}

for (const runtime of ["deno", "bun", "node"]) {
  describe(`TLS in ${runtime}`, () => {
    it("adds a client's ca to the extra authorities, which a server ignores", needs(runtime), async () => {
      const script = `
        const strict = { ...own, ca, requestCert: true };
        console.log([
          await outcome(foreign, {}), await outcome(foreign, { ca }),
          await outcome(own, { ca, serverName: "wirekit.test" }), await outcome(own, {}),
          await outcome(strict, { ca, ...client }), await outcome(strict, { ca, ...foreign }),
        ].join());`;
      for (const name of ["NODE_EXTRA_CA_CERTS", ...runtime === "deno" ? ["DENO_CERT"] : []]) {
        assertEquals(await printed(runtime, script, { env: (path) => ({ [name]: path }) }), "204,204,204,no,204,no");
      }
    });

    it("trusts the runtime's roots beside a ca whose paths it follows itself", needs(runtime), async () => {
      const root = issue("root", [IS_AUTHORITY, constraint("permitted", "a.test")]);
      const middle = issue("middle", [IS_AUTHORITY], { issuer: root });
      const device = issue("device", [IS_LEAF], { issuer: issue("absent", [IS_AUTHORITY]) });
      const tls = JSON.stringify({ ca: [root, middle, device].map(({ pem }) => pem.cert) });
      const script = `console.log([await outcome(foreign, ${tls}), await outcome(own, ${tls})].join());`;
      assertEquals(await printed(runtime, script, { env: (path) => ({ NODE_EXTRA_CA_CERTS: path }) }), "204,no");
    });

    it("verifies whatever NODE_TLS_REJECT_UNAUTHORIZED says", needs(runtime), async () => {
      const script = `console.log([await outcome(foreign, { ca }),
          await outcome(own, { ca, serverName: "a" })].join());`;
      const env = () => ({ NODE_TLS_REJECT_UNAUTHORIZED: "0" });
      assertEquals(await printed(runtime, script, { env, permissions: "-A" }), "no,no");
    });

    it("refuses a server's renegotiation", needs(runtime, "node"), async () => {
      const server = `
        const server = require("tls").createServer({ ...JSON.parse(process.argv[1]), maxVersion: "TLSv1.2" }, (socket) => {
          server.close();
          socket.on("error", () => socket.destroy()).resume().renegotiate({}, (error) => error || socket.end("!"));
        }).listen(0, "127.0.0.1", () => console.log(String(server.address().port)));`;
      const script = `
        import { spawn } from "node:child_process";
        import { once } from "node:events";
        const child = spawn(${JSON.stringify(which("node"))}, ["-e", ${JSON.stringify(server)}, JSON.stringify(own)]);
        const transport = await connect("https://127.0.0.1:" + Number(await once(child.stdout, "data")), { tls: { ca } });
        console.log(await transport.read(new Uint8Array(1)).then(String, () => "refused"));
        transport.close();
        child.kill();`;
      assertEquals(await printed(runtime, script, { permissions: "-A" }), "refused");
    });

    const onLinux = { ignore: !which(runtime) || !existsSync("/proc/self/fd") };
    it("frees the socket of each stalled handshake and stuck write", onLinux, async () => {
      const script = `
        import { readdirSync, readFileSync, readlinkSync } from "node:fs";
        import net from "node:net";
        const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
        const inodeOf = (fd) => { try { return readlinkSync("/proc/self/fd/" + fd).match(/^socket:.(.*).$/)[1]; } catch {} };
        function count() {
          // A runtime opens Unix sockets of its own as it goes.
          const [inodes, unix] = [readdirSync("/proc/self/fd").map(inodeOf), readFileSync("/proc/net/unix", "utf8")];
          return inodes.filter((inode) => inode && !unix.includes(" " + inode)).length;
        }
        const endless = () => new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(65536)) });
        const handler = () => BasicHttpResponse.of(200, endless());
        const server = await serve(own, { handler, headTimeout: 500, bodyTimeout: 100, lingerTimeout: 10 });
        const peers = [];
        const silent = net.createServer({ allowHalfOpen: true }, (socket) => peers.push(socket.on("error", () => {})));
        await new Promise((resolve) => silent.listen(0, "127.0.0.1", resolve));
        const before = count();
        for (let i = 0; i < 5; i++) {
          peers.push(net.connect({ port: server.port, host: "127.0.0.1", allowHalfOpen: true }).on("error", () => {}));
          await connect("https://127.0.0.1:" + silent.address().port, { connectTimeout: 50 }).catch(() => {});
          const deaf = await connect(server.origin, { tls: { ca } });
          await deaf.write(new TextEncoder().encode("GET / HTTP/1.1\\r\\nHost: a\\r\\n\\r\\n"));
          peers.push({ destroy: () => deaf.close() });
        }
        // The peers hold their own ends open, so that only our side's closing can free a socket.
        const excess = () => count() - before - peers.filter((peer) => !peer.destroyed).length;
        for (let i = 0; i < 100 && excess() > 0; i++) await sleep(50);
        console.log(String(Math.max(excess(), 0)));
        for (const peer of peers) peer.destroy();
        silent.close();
        await server.close();`;
      assertEquals(await printed(runtime, script, { permissions: "-A" }), "0");
    });
  });
}
