// A sound runtime refuses all this by itself, so here the check is shown what a faulty one would let through.
import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { isBefore } from "../../lib/net/runtime/tls_versions.ts";
import { confirmHandshake } from "../../lib/net/tls/confirm.ts";
import { derOf } from "../../lib/net/tls/pem.ts";
import { IS_LEAF, issue, names, usage } from "../support/issuing.ts";

const ANY = { minVersion: "TLSv1.2", maxVersion: "TLSv1.3", ca: [] };
const certificate = (subject, ...extensions) => ({ raw: derOf(issue(subject, extensions).pem.cert) });

function passes(seen, settings, serverName) {
  try {
    return Boolean(confirmHandshake({ protocol: "TLSv1.3", ...seen }, { ...ANY, ...settings }, serverName));
  } catch (error) {
    assertEquals(error.name, "Error");
    return false;
  }
}

describe("a finished handshake", () => {
  it("must have a version within the bounds, and may hide it only if there are none", () => {
    const protocols = ["TLSv1.1", "TLSv1.2", "TLSv1.3", "unknown", undefined];
    const passing = (settings) => protocols.filter((protocol) => passes({ protocol }, settings));
    assertEquals(passing({}), ["TLSv1.2", "TLSv1.3", undefined]);
    assertEquals(passing({ minVersion: "TLSv1.3" }), ["TLSv1.3"]);
    assertEquals(passing({ maxVersion: "TLSv1.2" }), ["TLSv1.2"]);
  });

  it("must have a cipher from its version's list, as far as that names suites", () => {
    const [old, other, recent] = ["ECDHE-RSA-AES256-GCM-SHA384", "AES128-SHA", "TLS_AES_128_GCM_SHA256"];
    for (
      const [ciphers, expected] of [
        [old, [old, recent]],
        [`${other}:${old}:@SECLEVEL=2`, [old, other, recent]],
        [`${old}:TLS_CHACHA20_POLY1305_SHA256`, [old]],
        [`${old} ${recent}`, [old, recent]],
        ["HIGH:!aNULL", [old, other, recent]],
        [`ECDHE+AESGCM:RSA:!${other}`, [old, recent]],
      ]
    ) {
      const protocolOf = (cipher) => cipher === recent ? "TLSv1.3" : "TLSv1.2";
      const allows = (cipher) => passes({ protocol: protocolOf(cipher), cipher }, { ciphers });
      assertEquals([old, other, recent, undefined].filter(allows), expected, ciphers);
    }
  });

  it("must have a certificate for the server's name", () => {
    for (
      const [peerCertificate, accepted, refused] of [
        [certificate("cn.test", names("localhost")), ["localhost", "LOCALHOST"], [
          "127.0.0.1",
          "cn.test",
          "a.localhost",
        ]],
        [certificate("cn.test", names([127, 0, 0, 1])), ["127.0.0.1", "cn.test"], ["127.0.0.10", "localhost", "::1"]],
        [certificate("127.0.0.1", IS_LEAF), [], ["127.0.0.1"]],
        [certificate("a", names([0xfe, 0x80, ...Array(13).fill(0), 1])), ["fe80::1", "FE80:0::01%lo"], ["fe80::1:0"]],
        [certificate("a", names("*.b.test", "*.test")), ["a.b.test"], ["b.test", "a.a.b.test", "a.c.test", "ab.test"]],
        [certificate("a", names("ab*bc.b.test", "**.c.test")), [], ["ab-bc.b.test", "abc.b.test", "a.c.test"]],
        [null, [], ["a.test"]],
      ]
    ) assertEquals([...accepted, ...refused].filter((name) => passes({ peerCertificate }, {}, name)), accepted);
  });

  it("must have the pinned certificate, and a client's if one is required", () => {
    const peerCertificate = { ...certificate("a", usage("digitalSignature")), fingerprint: "aa" };
    const seen = [{ peerCertificate }, { peerCertificate: null }, {}];
    assertEquals(seen.map((it) => passes(it, { fingerprint: "aa" }, "b")), [true, false, false]);
    assertEquals(seen.map((it) => passes(it, { fingerprint: "bb" }, "a")), [false, false, false]);
    assertEquals(seen.map((it) => passes(it, { requestCert: true })), [true, false, false]);
    assertEquals(passes({ peerCertificate: certificate("a", usage("keyCertSign")) }, { requestCert: true }), false);
  });

  it("is refused if the certificate cannot be read", () => {
    const { raw } = certificate("a", IS_LEAF);
    assertThrows(() => confirmHandshake({ peerCertificate: { raw: raw.subarray(0, 99) } }, ANY, "a"), Error, "DER");
  });
});

describe("a runtime's version", () => {
  it("is compared by its numbers", () => {
    const versions = ["1.46.3", "2.5.7", "2.7.9", "2.7.14", "2.7.14+abc", "2.8.0-rc.1", "2.10.0", "3.0.0"];
    assertEquals(versions.filter((version) => isBefore(version, "2.7.14")), ["1.46.3", "2.5.7", "2.7.9"]);
  });
});
