import { assert, assertEquals, assertInstanceOf, assertMatch, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { createHash, createPrivateKey } from "node:crypto";
import { writeFileSync } from "node:fs";
import process from "node:process";
import tls from "node:tls";
import { ConnectError, ConnectionClosedError, HttpContext } from "@wirekit/core";
import { connect, HttpClient, HttpServer } from "@wirekit/core/net";
import { CERTIFICATES, CLIENT, EXPIRED, fingerprintOf, FOREIGN, SELF_SIGNED } from "../support/certificates.ts";
import { needs, run, tempFolder } from "../support/machine.ts";
import { startNginx } from "../support/nginx.ts";
import { rawServer, response, started, until } from "../support/peers.ts";
import { secureServer, textFrom } from "../support/tls.ts";
import { bytes } from "../support/wire.ts";

const { ca, cert, key } = CERTIFICATES;
const SUBJECT = "CN=sensor 7,OU=b,OU=a,O=Acme\\, Inc";
const STRANGER = { cert: FOREIGN.cert, key: FOREIGN.key };
const { deno: isDeno, bun: isBun } = process.versions;

async function agreed(origin, tls) {
  const transport = await connect(origin, { tls: { ca, ...tls } });
  transport.close();
  return transport.tls;
}

describe("client certificates", () => {
  it("are required by requestCert, whoever has connected before", async () => {
    for (const maxVersion of ["TLSv1.2", "TLSv1.3"]) {
      await using server = await secureServer({ ca, requestCert: true, maxVersion });
      assertEquals(await textFrom(server.origin, { tls: { ca, ...CLIENT } }), SUBJECT);
      for (const identity of [{}, STRANGER, SELF_SIGNED, EXPIRED]) {
        const error = await assertRejects(() => textFrom(server.origin, { tls: { ca, ...identity } }));
        assert(error instanceof ConnectError || error instanceof ConnectionClosedError, error.stack);
      }
      assertEquals(server.requests.length, 1);
    }
  });

  it("are not asked for without requestCert", async () => {
    await using server = await secureServer({ ca });
    assertEquals(await textFrom(server.origin, { tls: { ca, ...CLIENT } }), "anonymous");
  });

  it("may be their own authority", async () => {
    await using server = await secureServer({ ca: [ca, SELF_SIGNED.cert], requestCert: true });
    assertEquals(await textFrom(server.origin, { tls: { ca, ...SELF_SIGNED } }), "CN=wirekit.test");
  });

  it("come from curl, also on a resumed session", needs("curl"), async () => {
    using folder = tempFolder();
    const files = { ca, good: CLIENT.cert + CLIENT.key, bad: STRANGER.cert + STRANGER.key };
    for (const [name, content] of Object.entries(files)) writeFileSync(folder.file(name), content);
    await using server = await secureServer({ ca, requestCert: true });
    for (const version of ["1.2", "1.3"]) {
      const flags = ["-s", "--noproxy", "*", "--cacert", "ca", "--tls-max", version, "-H", "Connection: close"];
      const curl = async (...args) => {
        const { code, stdout } = await run("curl", [...flags, ...args, server.origin], { cwd: folder.path });
        return [code === 0, stdout];
      };
      assertEquals(await curl("--cert", "good", server.origin), [true, SUBJECT + SUBJECT]);
      assertEquals([await curl("--cert", "bad"), await curl()], [[false, ""], [false, ""]]);
    }
  });

  it("go to nginx", needs("nginx"), async () => {
    await using nginx = await startNginx(
      {},
      `ssl_client_certificate ca.pem; ssl_verify_client on; ssl_protocols TLSv1.2 TLSv1.3;
       location / { return 200 "$ssl_protocol $ssl_client_s_dn"; }`,
    );
    for (const maxVersion of ["TLSv1.2", "TLSv1.3"]) {
      const get = (identity) => textFrom(nginx.secureOrigin, { tls: { ca, maxVersion, ...identity } });
      assertEquals(await get(CLIENT), `${maxVersion} ${SUBJECT}`);
      assertMatch(await get({}), /No required SSL certificate/);
    }
  });
});

describe("connection.tls", () => {
  it("describes the handshake and the peer at both ends", async () => {
    await using server = await secureServer({ ca, requestCert: true });
    await using client = new HttpClient({ tls: { ca, ...CLIENT } });
    const context = new HttpContext();
    await using _ = await client.execute(server.origin, undefined, { context });
    const [mine, [{ tls: theirs, remoteAddr }]] = [context.connection.tls, server.requests];
    assertEquals([mine.protocol, theirs.protocol, theirs.cipher], ["TLSv1.3", "TLSv1.3", mine.cipher]);
    assertMatch(mine.cipher, /^TLS_(AES|CHACHA20)_/);
    const { raw, validFrom, validTo, ...names } = mine.peerCertificate;
    assertEquals(names, {
      subject: "CN=wirekit test server",
      issuer: "CN=wirekit test authority",
      subjectAltName: "DNS:wirekit.test, IP Address:127.0.0.1",
      serialNumber: "3",
      fingerprint: fingerprintOf(CERTIFICATES),
    });
    assertEquals(createHash("sha256").update(raw).digest("hex"), names.fingerprint);
    assertEquals([validFrom, validTo].map((date) => Math.round((date - Date.now()) / 86_400_000)), [-1, 2]);
    const { subject, subjectAltName, fingerprint } = theirs.peerCertificate;
    assertEquals([subject, subjectAltName, fingerprint], [SUBJECT, "", fingerprintOf(CLIENT)]);
    assertEquals([remoteAddr.hostname, remoteAddr.port], ["127.0.0.1", context.connection.localAddr.port]);
  });

  it("is null without TLS", async () => {
    await using server = await HttpServer.listen({
      handler: (_, { connection }) => response(200, `${connection.tls}`),
    });
    assertEquals(await textFrom(server.origin), "null");
  });
});

describe("a server's certificate", () => {
  it("must be in date, from a trusted authority, and for the name or the address", async () => {
    for (const [identity, serverName] of [[EXPIRED], [STRANGER], [SELF_SIGNED, "wirekit.test"], [{}, "127.0.0.2"]]) {
      await using server = await secureServer(identity);
      await assertRejects(() => textFrom(server.origin, { tls: { ca, serverName } }), ConnectError, "ertificate");
    }
  });

  it("may be its own authority, or come from one in a bundle", async () => {
    for (const [identity, ca] of [[SELF_SIGNED, SELF_SIGNED.cert], [{}, FOREIGN.ca + CERTIFICATES.ca]]) {
      await using server = await secureServer(identity);
      assertEquals(await textFrom(server.origin, { tls: { ca, serverName: "wirekit.test" } }), "anonymous");
      await assertRejects(() => textFrom(server.origin, { tls: { ca, serverName: "other.test" } }), ConnectError);
      await assertRejects(
        () => textFrom(server.origin, { tls: { serverName: "wirekit.test" } }),
        ConnectError,
        "tls.ca",
      );
    }
  });

  it("is asked for by a name without its trailing dot, and never by an address", async () => {
    const names = [];
    const note = (socket) => names.push(socket.on("error", () => {}).servername || null);
    await using server = await started(tls.createServer({ cert, key }, note), "https");
    for (const [index, serverName] of ["wirekit.test.", undefined].entries()) {
      const transport = await connect(server.origin, { tls: { ca, serverName } });
      await until(() => names.length > index).finally(() => transport.close());
    }
    assertEquals(names, ["wirekit.test", null]);
  });
});

describe("a fingerprint", () => {
  it("stands in for the chain, the name and the dates, for that client alone", async () => {
    for (const identity of [SELF_SIGNED, EXPIRED]) {
      await using server = await secureServer(identity);
      const plain = fingerprintOf(identity);
      for (const fingerprint of [plain, plain.toUpperCase().match(/../g).join(":"), `sha256 Fingerprint=${plain}\n`]) {
        assertEquals(await textFrom(server.origin, { tls: { fingerprint } }), "anonymous");
      }
      await assertRejects(() => textFrom(server.origin), ConnectError);
    }
  });

  it("that differs lets no byte out, even to a server that is otherwise trusted", async () => {
    let received = 0;
    await using server = await started(
      tls.createServer({ cert, key }, (socket) => socket.on("error", () => {}).on("data", () => received++)),
      "https",
    );
    const options = { tls: { ca, fingerprint: fingerprintOf(SELF_SIGNED) } };
    await assertRejects(() => textFrom(server.origin, options), ConnectError, fingerprintOf(CERTIFICATES));
    await until(() => server.sockets.size === 1 && [...server.sockets][0].destroyed);
    assertEquals(received, 0);
  });
});

describe("TLS options", () => {
  it("bound the version at either end", async () => {
    await using any = await secureServer(),
      old = await secureServer({ maxVersion: "TLSv1.2" }),
      recent = await secureServer({ minVersion: "TLSv1.3" });
    assertEquals((await agreed(any.origin, { maxVersion: "TLSv1.2" })).protocol, "TLSv1.2");
    assertEquals((await agreed(old.origin)).protocol, "TLSv1.2");
    await assertRejects(() => agreed(old.origin, { minVersion: "TLSv1.3" }), ConnectError, "no version of TLS");
    await assertRejects(() => agreed(recent.origin, { maxVersion: "TLSv1.2" }), ConnectError, "no version of TLS");
    await until(() => [old, recent].every(({ errors }) => errors[0]?.message.includes("no version of TLS")));
  });

  it("choose the cipher at either end, or say that the runtime cannot", async () => {
    for (
      const [ciphers, maxVersion, isRefused] of [
        ["ECDHE-ECDSA-CHACHA20-POLY1305", "TLSv1.2", isDeno],
        ["TLS_CHACHA20_POLY1305_SHA256", "TLSv1.3", isDeno || isBun],
      ]
    ) {
      if (isRefused) {
        assertThrows(() => new HttpClient({ tls: { ciphers } }), TypeError, "tls.ciphers");
        await assertRejects(() => secureServer({ ciphers }), TypeError, "tls.ciphers");
        continue;
      }
      await using any = await secureServer(), choosy = await secureServer({ ciphers, maxVersion });
      assertEquals((await agreed(any.origin, { ciphers, maxVersion })).cipher, ciphers);
      assertEquals((await agreed(choosy.origin)).cipher, ciphers);
    }
  });

  it("may be the bytes of files", async () => {
    await using server = await secureServer({ cert: bytes(cert), key: bytes(key) });
    assertEquals(await textFrom(server.origin, { tls: { ca: bytes(ca) } }), "anonymous");
  });

  it("may be PEM as editors, variables and combined files leave it", async () => {
    for (
      const change of [
        (pem) => `\ufeff${pem.replaceAll("\n", "\r\n")}`,
        (pem) => pem.replace(/^/gm, "  "),
        (pem) => pem.replaceAll("\n", "\\n"),
        (pem) => pem.replaceAll("\n", ""),
        (pem) => pem.includes("KEY-") ? FOREIGN.ca + pem : `Bag Attributes\n${FOREIGN.key}${pem}`,
      ]
    ) {
      const changed = ({ cert, key }) => ({ cert: change(cert), key: change(key), ca: change(FOREIGN.ca.trim() + ca) });
      await using server = await secureServer({ ...changed(CERTIFICATES), requestCert: true });
      assertEquals(await textFrom(server.origin, { tls: changed(CLIENT) }), SUBJECT);
    }
  });

  it("are refused outside of tls", async () => {
    const fingerprint = fingerprintOf(CERTIFICATES);
    assertThrows(() => new HttpClient({ fingerprint }), TypeError, "{ tls: { fingerprint } }");
    await assertRejects(() => connect("https://127.0.0.1:1", { ca }), TypeError, "{ tls: { ca } }");
    await assertRejects(() => secureServer({}, { tls: undefined, cert, key }), TypeError, "{ tls: { cert } }");
    await assertRejects(() => secureServer({ ca }, { requestCert: true }), TypeError, "{ tls: { requestCert } }");
  });

  it("are refused by name when unknown or malformed", async () => {
    const shared = [
      [{ rejectUnauthorized: false }, '"rejectUnauthorized"'],
      [{ minVersion: "TLSv1.1" }, "tls.minVersion"],
      [{ maxVersion: 1.3 }, "tls.maxVersion"],
      [{ minVersion: "TLSv1.3", maxVersion: "TLSv1.2" }, "above"],
      [{ ciphers: ["a"] }, "tls.ciphers"],
      [{ ca: "./ca.pem" }, "tls.ca"],
      [{ cert, key: undefined }, "tls.key"],
      [
        { cert: key, key: cert },
        "tls.cert: expected the text of a certificate in PEM, but found a block of the kind PRI",
      ],
      [{ ca: ca + ca.slice(0, 99) }, "no END line"],
      ...["pkcs8", "sec1"].map((type) => {
        const locked = createPrivateKey(key).export({ type, format: "pem", cipher: "aes-128-cbc", passphrase: "word" });
        return [{ cert, key: locked }, "tls.key: it is encrypted"];
      }),
    ];
    for (
      const [tls, words] of [
        ...shared,
        [{ requestCert: true }, '"requestCert"'],
        [{ servername: "a" }, "serverName"],
        [{ serverName: "wirekit.test:443" }, "without a port"],
        [{ serverName: "" }, "tls.serverName"],
        [{ fingerprint: "" }, "tls.fingerprint"],
        [{ fingerprint: "ab".repeat(20) }, "SHA-256"],
        [ca, "as options"],
      ]
    ) assertThrows(() => new HttpClient({ tls }), TypeError, words);
    for (
      const [tls, words] of [
        ...shared,
        [{ fingerprint: fingerprintOf(CLIENT) }, '"fingerprint"'],
        [{ requestCert: true }, "tls.ca"],
        [{ requestCert: "no", ca }, "tls.requestCert"],
      ]
    ) await assertRejects(() => secureServer(tls), TypeError, words);
  });

  it("that the runtime cannot read fail before a socket opens", async () => {
    const damaged = (pem) => pem.replace(/\n..../, "\nAAAA");
    await using origin = await rawServer(() => {});
    for (
      const [tls, words] of [
        [{ ca: damaged(ca) }, "tls.ca"],
        [{ ca: ca + damaged(ca) }, "tls.ca: its certificate 2 is damaged"],
        [{ cert: cert + damaged(ca), key }, "tls.cert: its certificate 2 is damaged"],
        [{ cert: damaged(cert), key }, "tls.cert"],
        [{ cert, key: damaged(key) }, "tls.key"],
        [{ cert, key: CLIENT.key }, "not the key"],
        [{ ciphers: "NO-SUCH-SUITE" }, "ipher"],
      ]
    ) {
      await assertRejects(() => secureServer(tls), TypeError, words);
      assertInstanceOf(await assertRejects(() => textFrom(`https://127.0.0.1:${origin.port}`, { tls })), TypeError);
    }
    assertEquals(origin.sockets.size, 0);
  });
});
