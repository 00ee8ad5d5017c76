// What holds in every version of every runtime: a feature either works, or is refused with the version that it needs.
import { assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import net from "node:net";
import process from "node:process";
import { ConnectionClosedError, EntityUtils } from "@wirekit/core";
import { connect, HttpServer, startTls } from "@wirekit/core/net";
import { CERTIFICATES, CLIENT, fingerprintOf } from "../support/certificates.ts";
import { needs } from "../support/machine.ts";
import { request, response, until } from "../support/peers.ts";
import { secureServer, textFrom } from "../support/tls.ts";
import { tlsPeer, versionNeeded } from "../support/tls_peer.ts";

const { ca, cert, key } = CERTIFICATES;
const [FOR_ANY_TLS, FOR_ALL_OF_IT] = [versionNeeded(), versionNeeded({ requestCert: true })];

const worksOrNeeds = (version, action) =>
  version ? assertRejects(action, TypeError, `it needs ${version} or later`) : action();

describe("in any version of a runtime", () => {
  it("plain HTTP works, also for a client with TLS options", async () => {
    await using server = await HttpServer.listen({ handler: () => response(200, "plain") });
    assertEquals(await textFrom(server.origin, { tls: { ca, minVersion: "TLSv1.3" } }), "plain");
  });

  it("a server with cert and key serves a client with ca", () =>
    worksOrNeeds(FOR_ANY_TLS, async () => {
      await using server = await secureServer();
      assertEquals(await textFrom(server.origin, { tls: { ca } }), "anonymous");
    }));

  it("a client sends a large body to a server that is silent until its end", () =>
    worksOrNeeds(FOR_ANY_TLS, async () => {
      const handler = async ({ entity }) => response(200, `${(await EntityUtils.toByteArray(entity)).length}`);
      await using server = await secureServer({}, { handler });
      const upload = request("PUT", "/", "x".repeat(300_000));
      assertEquals(await textFrom(server.origin, { tls: { ca } }, upload), "300000");
    }));

  it("a client names the server by SNI, and describes its certificate", needs("python3"), async () => {
    await using peer = tlsPeer();
    const port = await peer.serve({ cert, key, version: "TLSv1.3" });
    await worksOrNeeds(FOR_ANY_TLS, async () => {
      for (const [serverName, sent] of [["wirekit.test.", "wirekit.test"], [undefined, null]]) {
        const transport = await connect(`https://127.0.0.1:${port}`, { tls: { ca, serverName } });
        transport.close();
        assertEquals((await peer.count({ port })).serverName, sent);
        const { protocol, peerCertificate: { subjectAltName, fingerprint } } = transport.tls;
        assertEquals([protocol, subjectAltName, fingerprint], [
          FOR_ALL_OF_IT ? "unknown" : "TLSv1.3",
          "DNS:wirekit.test, IP Address:127.0.0.1",
          fingerprintOf(CERTIFICATES),
        ]);
      }
    });
  });

  it(
    "a client takes a body that only the close ends with a close_notify, and not without",
    needs("python3"),
    async () => {
      await using peer = tlsPeer();
      const get = async (options) =>
        textFrom(`https://127.0.0.1:${await peer.serve({ cert, key, ...options })}`, { tls: { ca } });
      await worksOrNeeds(FOR_ANY_TLS, async () => {
        for (const version of ["TLSv1.2", "TLSv1.3"]) {
          assertEquals(await get({ version }), "whole");
          await assertRejects(() => get({ version, ending: "cut" }), ConnectionClosedError, "close_notify");
        }
      });
    },
  );

  it("a client's certificate, updateTls, and startTls on any transport work or name the version", async () => {
    for (
      const use of [
        (server) => textFrom(server.origin, { tls: { ca, ...CLIENT } }),
        (server) => server.updateTls({ cert, key }),
        async (server) => {
          const tcp = await connect(`http://127.0.0.1:${server.port}`);
          const other = {
            read: (into) => tcp.read(into),
            write: (bytes) => tcp.write(bytes),
            close: () => tcp.close(),
          };
          (await startTls(other, { ca, serverName: "wirekit.test" })).close();
        },
      ]
    ) {
      await worksOrNeeds(FOR_ALL_OF_IT, async () => {
        await using server = await secureServer();
        await use(server);
      });
    }
  });
});

describe("a server in Bun", () => {
  it(
    "reports a reset during a handshake at once",
    { ignore: !process.versions.bun || Boolean(FOR_ANY_TLS) },
    async () => {
      await using server = await secureServer();
      const socket = net.connect(server.port, "127.0.0.1", () => socket.resetAndDestroy()).on("error", () => {});
      await until(() => server.errors.length > 0);
      assertEquals(server.errors.map(({ name }) => name), ["ConnectError"]);
    },
  );
});
