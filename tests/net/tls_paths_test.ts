// Paths that a runtime may end early, and that we then follow to their root.
import { assert, assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { existsSync, writeFileSync } from "node:fs";
import { CERTIFICATES } from "../support/certificates.ts";
import { chain, constraint, IS_AUTHORITY, IS_LEAF, issue, names } from "../support/issuing.ts";
import { needs, run, tempFolder } from "../support/machine.ts";
import { secureServer, textFrom } from "../support/tls.ts";

const root = issue("root", [IS_AUTHORITY, constraint("permitted", "a.test")]);
const upper = issue("upper", [IS_AUTHORITY], { issuer: root });
const lower = issue("lower", [IS_AUTHORITY], { issuer: upper });
const absent = issue("absent", [IS_AUTHORITY]);
const device = issue("device", [IS_LEAF, names("device.test")], { issuer: absent });
const leaf = (name, issuer) => issue(name, [IS_LEAF, names(name)], { issuer });
const pems = (...list) => list.map(({ pem }) => pem.cert);

/** Tells whether a client, and then a server, accepts a peer. */
async function verdicts(ca, serverName, identity) {
  await using open = await secureServer(identity), guarded = await secureServer({ ca, requestCert: true });
  const isServed = (server, tls) => textFrom(server.origin, { tls }).then(() => true, () => false);
  return [await isServed(open, { ca, serverName }), await isServed(guarded, { ca: CERTIFICATES.ca, ...identity })];
}

describe("a root with name constraints", () => {
  it("binds an intermediate of ca that the peer leaves out, whatever else is in ca", async () => {
    const ca = pems(root, upper, device);
    assertEquals(await verdicts(ca, "a.test", leaf("a.test", upper).pem), [true, true]);
    assertEquals(await verdicts(ca, "b.test", leaf("b.test", upper).pem), [false, false]);
  });

  it("binds an intermediate of ca through an issuer that the peer sends", async () => {
    const ca = pems(root, lower);
    assertEquals(await verdicts(ca, "a.test", chain(leaf("a.test", lower), lower, upper)), [true, true]);
    assertEquals(await verdicts(ca, "b.test", chain(leaf("b.test", lower), lower, upper)), [false, false]);
  });

  it("binds a peer that hides its path behind an issuer of the same name", async () => {
    const decoy = issue("lower", [IS_AUTHORITY], { issuer: absent });
    for (const sent of [[decoy, lower], [lower, decoy]]) {
      const identity = chain(leaf("b.test", lower), ...sent);
      assertEquals(await verdicts(pems(root, upper, device), "b.test", identity), [false, false]);
    }
  });

  it("admits a client with only a common name that is no host name", async () => {
    await using server = await secureServer({ ca: pems(root, upper), requestCert: true });
    const visit = (name) =>
      textFrom(server.origin, { tls: { ca: CERTIFICATES.ca, ...issue(name, [IS_LEAF], { issuer: upper }).pem } });
    assertEquals(await visit("alice"), "CN=alice");
    await assertRejects(() => visit("b.test"));
  });

  it("judges a client that resumes its session as before", needs("openssl"), async () => {
    using folder = tempFolder();
    await using server = await secureServer({ ca: pems(root, upper), requestCert: true });
    writeFileSync(folder.file("chain"), lower.pem.cert);
    for (const version of ["-tls1_2", "-tls1_3"]) {
      for (const name of ["a.test", "b.test"]) {
        writeFileSync(folder.file("own"), Object.values(leaf(name, lower).pem).join(""));
        const session = folder.file(name + version);
        for (let i = 0; i < 2; i++) {
          const args = `s_client -ign_eof -connect 127.0.0.1:${server.port} ${version} -cert own -cert_chain chain`;
          const { stdout } = await run(
            "openssl",
            [...args.split(" "), existsSync(session) ? "-sess_in" : "-sess_out", session],
            { cwd: folder.path, input: "GET / HTTP/1.0\r\n\r\n", timeout: 20_000 },
          );
          assert(stdout.includes("200 OK") === (name === "a.test"), `${version}, ${name}, visit ${i + 1}`);
        }
      }
    }
  });
});
