import { assert, assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Buffer } from "node:buffer";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import process from "node:process";
import tls from "node:tls";
import { connect, HttpClient } from "@wirekit/core/net";
import { fingerprintOf } from "../support/certificates.ts";
import { IS_AUTHORITY, issue, names } from "../support/issuing.ts";
import { needs, run, tempFolder } from "../support/machine.ts";
import { response, until } from "../support/peers.ts";
import { recordRelay, secureServer, textFrom } from "../support/tls.ts";
import { versionNeeded } from "../support/tls_peer.ts";

const root = issue("root", [IS_AUTHORITY]);
const ca = root.pem.cert;
const site = (subject, list, options) => issue(subject, [names(...list)], { issuer: root, ...options }).pem;
const MAIN = site("main", ["main.test", "a.b.wild.test", "main.wild.test", [127, 0, 0, 1]]);
const WILD = site("wild", ["*.wild.test"]);
const EXACT = site("exact", ["one.test", "Exact.wild.test"]);

const handler = (_, { connection }) => response(200, `<${connection.tls.serverName}>`);
const serve = (tls) => secureServer({ ...MAIN, certificates: [WILD, EXACT], ...tls }, { handler });

async function subjectFor(server, serverName) {
  const transport = await connect(server.origin, { tls: { ca, serverName } });
  transport.close();
  assertEquals(transport.tls.serverName, serverName?.toLowerCase() ?? null);
  return transport.tls.peerCertificate.subject.slice(3);
}

async function openssl({ port }, flags, cwd) {
  const args = `s_client -ign_eof -connect 127.0.0.1:${port} ${flags}`.split(" ");
  return (await run("openssl", args, { cwd, input: "GET / HTTP/1.0\r\n\r\n", timeout: 20_000 })).stdout;
}

describe("a certificate for each name", () => {
  it("works, or names the version that it needs", async () => {
    const needed = versionNeeded({ requestCert: true });
    if (needed) await assertRejects(serve, TypeError, `it needs ${needed} or later`);
    else await (await serve()).close();
  });

  it("serves each name with its certificate, and all others with cert", async () => {
    await using server = await serve();
    for (
      const [serverName, subject] of [
        ["ONE.test", "exact"],
        ["exact.wild.test", "exact"],
        ["any.wild.test", "wild"],
        ["a.b.wild.test", "main"],
        ["main.wild.test", "main"],
        [undefined, "main"],
      ]
    ) {
      assertEquals(await subjectFor(server, serverName), subject);
      const asked = await textFrom(server.origin, { tls: { ca, serverName } });
      assertEquals(asked, `<${serverName?.toLowerCase() ?? null}>`);
    }
    const pinned = { serverName: "unknown.test", fingerprint: fingerprintOf(MAIN) };
    assertEquals(await textFrom(server.origin, { tls: pinned }), "<unknown.test>");
  });

  it("is replaced by updateTls, or stays", async () => {
    await using server = await serve({ ca, requestCert: true });
    const get = (own) => textFrom(server.origin, { tls: { ca, serverName: "one.test", ...own } });
    await assertRejects(get);
    assertEquals(await get(MAIN), "<one.test>");
    await server.updateTls({ requestCert: false });
    assertEquals(await subjectFor(server, "one.test"), "exact");
    await server.updateTls({ certificates: [site("renewed", ["one.test"])] });
    const expired = site("expired", ["one.test"], { lastDay: -1 });
    await assertRejects(() => server.updateTls({ certificates: [expired] }), TypeError, "[0].cert: it has expired");
    assertEquals(await subjectFor(server, "one.test"), "renewed");
    await server.updateTls({ certificates: [] });
    await assertRejects(get, Error, "one.test");
  });

  it("can be added by updateTls, while connections are open", async () => {
    await using server = await serve({ certificates: undefined });
    await using client = new HttpClient({ tls: { ca, serverName: "MAIN.test" } });
    const visit = async () => (await client.fetch(server.origin)).text();
    assertEquals(await visit(), "<main.test>");
    await server.updateTls({ certificates: [EXACT] });
    const subjects = await Promise.all(Array.from({ length: 8 }, () => subjectFor(server, "one.test")));
    assertEquals([subjects, await visit()], [Array(8).fill("exact"), "<main.test>"]);
  });

  it("is refused by its place when it is bad", async () => {
    for (
      const [entry, words] of [
        [{ ...EXACT, key: WILD.key }, "tls.certificates[1].key: it is not the key"],
        [{ ...EXACT, cert: "cert.pem" }, "tls.certificates[1].cert: expected the text"],
        [{ ...EXACT, ca }, 'but found "ca"'],
        [null, "tls.certificates[1]: expected { cert, key }"],
        [site("an address", [[127, 0, 0, 1]]), "tls.certificates[1].cert: it has no host name"],
      ]
    ) await assertRejects(() => serve({ certificates: [WILD, entry] }), TypeError, words);
    await assertRejects(() => serve({ certificates: WILD }), TypeError, "an array");
  });

  it("resumes a session only under the name that made it", needs("openssl"), async () => {
    using folder = tempFolder();
    await using server = await serve();
    // Deno 2.7 resumes no session.
    const again = process.versions.deno?.startsWith("2.7.") ? "New" : "Reused";
    for (const version of ["-tls1_2", "-tls1_3"]) {
      const visit = async (name, flag) => {
        const printed = await openssl(server, `${version} -servername ${name} ${flag} session`, folder.path);
        return `${printed.match(/^(New|Reused),/m)?.[1]} ${printed.match(/<([\w.]+\.test)>/)?.[1]}`;
      };
      assertEquals(await visit("a.wild.test", "-sess_out"), "New a.wild.test");
      if (again === "New" && !existsSync(folder.file("session"))) continue;
      for (const name of ["b.wild.test", "one.test"]) assertEquals(await visit(name, "-sess_in"), `New ${name}`);
      assertEquals(await visit("a.wild.test", "-sess_in"), `${again} a.wild.test`);
    }
  });
});

describe("a server", () => {
  it("with one certificate reports the name of each visit, whatever its session", needs("openssl"), async () => {
    using folder = tempFolder();
    await using server = await serve({ certificates: undefined });
    for (const version of ["-tls1_2", "-tls1_3"]) {
      for (const name of ["a.test", "a.test", "b.test"]) {
        const flag = existsSync(folder.file(version.slice(1))) ? "-sess_in" : "-sess_out";
        const printed = await openssl(
          server,
          `${version} -servername ${name} ${flag} ${version.slice(1)}`,
          folder.path,
        );
        assertEquals(printed.match(/<([\w.]+\.test)>/)?.[1], name);
      }
    }
  });

  it("sends only its own chain, however large ca is", needs("openssl"), async () => {
    using folder = tempFolder();
    writeFileSync(folder.file("own"), MAIN.cert + MAIN.key);
    const middle = issue("middle", [IS_AUTHORITY], { issuer: root });
    const own = site("own", ["own.test"], { issuer: middle });
    await using server = await serve({ ...own, ca: [...tls.rootCertificates, middle.pem.cert, ca], requestCert: true });
    for (let i = 0; i < 2; i++) {
      const printed = await openssl(server, "-noservername -cert own", folder.path);
      // The runtimes differ in whether they complete the chain from `ca`, and how far.
      const sent = printed.match(/(?<=^ *\d+ s:).*/gm).map((subject) => subject.replaceAll(" ", ""));
      assertEquals(sent, ["CN=own", "CN=middle", "CN=root"].slice(0, sent.length));
      assert(printed.includes("<null>"), printed);
    }
  });

  it("reads a hello that comes in pieces", async () => {
    await using server = await serve();
    const split = (record) =>
      record[0] !== 22 ? record : Buffer.concat(
        [[5, 7], [7, 50], [50]].map((range) => record.subarray(...range))
          .flatMap((part) => [record.subarray(0, 3), Buffer.from([part.length >> 8, part.length & 255]), part]),
      );
    await using relay = await recordRelay(server.port, { up: split });
    assertEquals(await subjectFor(relay, "one.test"), "exact");
    const { ClientHello } = await import("../../lib/net/tls/client_hello.ts");
    let bytes;
    await using tap = await recordRelay(server.port, { up: (record) => (bytes ??= split(record), record) });
    await subjectFor(tap, "one.test");
    const hello = new ClientHello();
    const results = Array.from(bytes, (byte) => hello.push(Uint8Array.of(byte)));
    assertEquals([results.findIndex(Boolean), hello.serverName], [bytes.length - 1, "one.test"]);
    assert(bytes.equals(results.at(-1)));
  });

  it("probes its idle sockets", { ignore: !existsSync("/proc/net/tcp") }, async () => {
    await using server = await serve();
    const transport = await connect(server.origin, { tls: { ca } });
    const local = `0100007F:${server.port.toString(16).toUpperCase().padStart(4, "0")}`;
    // Linux shows the keepalive timer as kind 2, with its time left in hundredths of a second.
    const timer = new RegExp(`: ${local} \\S+ 01 \\S+ 02:(\\w+)`);
    const left = () => parseInt(readFileSync("/proc/net/tcp", "latin1").match(timer)?.[1], 16) / 100;
    await until(() => left() > 0);
    const seconds = left();
    transport.close();
    // Deno takes no delay, and leaves it to the system.
    assert(seconds > 30 && (seconds <= 60 || process.versions.deno), `${seconds} s`);
  });
});
