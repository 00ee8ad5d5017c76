import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import process from "node:process";
import tls from "node:tls";
import { ConnectError } from "@wirekit/core";
import { HttpClient } from "@wirekit/core/net";
import { CERTIFICATES, CHAINED, CLIENT, FOREIGN } from "../support/certificates.ts";
import { needs, output } from "../support/machine.ts";
import { secureServer, textFrom } from "../support/tls.ts";
import { bytes } from "../support/wire.ts";

const { ca, cert, key } = CERTIFICATES;
const passphrase = "wörd";

const openssl = (input, command) => output("openssl", command.split(" "), { input });
const locked = (key, command = "pkey -aes256") => openssl(key, `${command} -passout pass:${passphrase}`);
const block = (label) => `-----BEGIN ${label}-----\nAAAA\n-----END ${label}-----\n`;

async function outcome(serverTls, clientTls = { ca }) {
  await using server = await secureServer(serverTls);
  return await textFrom(server.origin, { tls: clientTls });
}

describe("a passphrase", () => {
  it("opens a server's key, and a wrong one is named", needs("openssl"), async () => {
    const key = await locked(CERTIFICATES.key);
    assertEquals(await outcome({ key, passphrase }), "anonymous");
    await assertRejects(() => outcome({ key, passphrase: "other" }), TypeError, "tls.passphrase is wrong");
    await assertRejects(() => outcome({ key }), TypeError, "give tls.passphrase");
  });

  it("opens a key in the traditional format", needs("openssl"), async () => {
    const pem = await locked(key, "pkey -aes128 -traditional");
    for (const key of [pem, pem.replaceAll("\n", "\\n"), pem.replaceAll("\n", "\r\n")]) {
      assertEquals(await outcome({ key, passphrase }), "anonymous");
    }
  });

  it("opens a key under Triple DES, as `openssl req` writes it", needs("openssl"), async () => {
    assertEquals(await outcome({ key: await locked(key, "pkey -des3"), passphrase }), "anonymous");
  });

  it("opens a client's key, each time anew", needs("openssl"), async () => {
    const own = { ca, cert: CLIENT.cert, key: await locked(CLIENT.key) };
    assertEquals((await outcome({ ca, requestCert: true }, { ...own, passphrase })).slice(0, 11), "CN=sensor 7");
    await assertRejects(() => outcome({}, { ...own, passphrase: "other" }), TypeError, "tls.passphrase is wrong");
  });

  it("does no harm to a key that needs none, and must be text", async () => {
    assertEquals(await outcome({ passphrase }), "anonymous");
    assertThrows(() => new HttpClient({ tls: { passphrase: 1234 } }), TypeError, "this number as tls.passphrase");
  });
});

describe("PEM", () => {
  it("may be text or bytes, alone or in an array", async () => {
    const [own, intermediate] = CHAINED.cert.split(/(?=-----BEGIN)/);
    assertEquals(await outcome({ cert: [cert], key: [bytes(key)] }, { ca: [bytes(FOREIGN.ca), ca] }), "anonymous");
    assertEquals(await outcome({ cert: [bytes(own), intermediate], key: CHAINED.key }), "anonymous");
  });

  it("may come with keys, parameters and requests, and under the older labels", needs("openssl"), async () => {
    const others = block("EC PARAMETERS") + block("CERTIFICATE REQUEST") + block("PUBLIC KEY") + key;
    assertEquals(await outcome({ cert: others + cert, key: others + cert }, { ca: others + ca }), "anonymous");
    for (const label of ["X509 CERTIFICATE", "TRUSTED CERTIFICATE"]) {
      const old = (pem) => pem.replaceAll("CERTIFICATE", label);
      assertEquals(await outcome({ cert: old(cert) }, { ca: old(ca) }), "anonymous");
    }
  });

  it("may hold a revocation list, and one key in several forms", needs("openssl"), async () => {
    const list = block("X509 CRL");
    const forms = [await openssl(key, "pkey -traditional"), key];
    for (const key of [forms.join(""), forms.toReversed(), [await locked(forms[1]), ...forms]]) {
      assertEquals(await outcome({ cert: cert + list, key }, { ca: list + ca }), "anonymous");
    }
    const rsa = await openssl("", "genpkey -algorithm RSA");
    const traditional = await openssl(rsa, "pkey -traditional");
    await new HttpClient({ tls: { cert, key: rsa + traditional } }).close();
    assertThrows(() => new HttpClient({ tls: { cert, key: [rsa, traditional, ...forms] } }), TypeError, "found 2");
  });

  it("with trust settings is obeyed or refused, and never dropped", needs("openssl"), async () => {
    const trusting = async (flag) => outcome({}, { ca: FOREIGN.ca + await openssl(ca, `x509 -${flag} serverAuth`) });
    if (process.versions.deno || process.versions.bun) {
      return void await assertRejects(() => trusting("addtrust"), TypeError, "certificate 2 has trust settings");
    }
    assertEquals(await trusting("addtrust"), "anonymous");
    await assertRejects(() => trusting("addreject"), ConnectError);
  });

  it("is refused if a block of it would be dropped", () => {
    for (
      const [tls, words] of [
        [{ cert: cert + block("PKCS7"), key }, "tls.cert: its block of the kind PKCS7"],
        [{ ca: ca + FOREIGN.ca.slice(1) }, "BEGIN line"],
        [{ ca: ca + FOREIGN.ca.slice(40) }, "BEGIN line"],
        [{ ca: ca + FOREIGN.ca.replace("CERTIFICATE-----", "CERTIFICATE---") }, "BEGIN line"],
        [{ ca: [ca, "./other.pem"] }, "not a path"],
        [{ cert, key: [key, FOREIGN.key] }, "one private key, but found 2"],
        [{ cert, key: [] }, "one private key, but found 0"],
        [{ cert: [], key }, "tls.cert"],
      ]
    ) assertThrows(() => new HttpClient({ tls }), TypeError, words);
  });
});

describe("the runtime's roots", () => {
  const ignore = !tls.setDefaultCACertificates || !tls.getCACertificates;

  it("are those of the moment when a client first needs them", { ignore }, async () => {
    const roots = tls.getCACertificates("default");
    await using server = await secureServer(FOREIGN);
    const clients = [{}, { ca }].map((tls) => () => textFrom(server.origin, { tls }));
    try {
      for (const get of clients) await assertRejects(get, ConnectError);
      tls.setDefaultCACertificates([FOREIGN.ca]);
      for (const get of clients) assertEquals(await get(), "anonymous");
      await using guarded = await secureServer({ ca, requestCert: true });
      await assertRejects(() => textFrom(guarded.origin, { tls: { ...FOREIGN, ca } }));
      for (const others of [[ca], []]) {
        tls.setDefaultCACertificates(others);
        for (const get of clients) await assertRejects(get, ConnectError);
      }
    } finally {
      tls.setDefaultCACertificates(roots);
    }
  });
});
