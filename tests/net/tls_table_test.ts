import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { writeFileSync } from "node:fs";
import { permitsCommonNames, permitsNamesOf } from "../../lib/net/tls/name_constraints.ts";
import { derOf } from "../../lib/net/tls/pem.ts";
import { fieldsOf } from "../../lib/net/tls/x509.ts";
import { assertJudgedAsOpenssl } from "../support/chain_table.ts";
import { constraint, IS_AUTHORITY, IS_LEAF, issue, names } from "../support/issuing.ts";
import { needs, run, tempFolder } from "../support/machine.ts";

/** The traits of a root and its intermediate. tls_table_long_test.ts has all the others. */
const SAMPLE = [["plain", "other purpose"], ["permits b.test", "plain"], ["length 0", "plain"]];

describe("a sample of chains", () => {
  for (const end of ["server", "client"]) {
    it(`of a ${end} is judged as OpenSSL judges it`, needs("openssl", "python3"), async () => {
      await assertJudgedAsOpenssl(SAMPLE, end, 10);
    });
  }
});

describe("name constraints", () => {
  const bases = [
    "a.test",
    ".a.test",
    [10, 0, 0, 0, 255, 0, 0, 0],
    { email: "a.test" },
    { email: "me@a.test" },
    { uri: ".a.test" },
    { directory: [["O", "Acme"]] },
  ];
  const alternatives = [
    ...["a.test", "W.A.test", "ba.test", [10, 1, 2, 3], [11, 0, 0, 0], Array(16).fill(10)],
    ...["me@a.test", "you@a.test", "me@w.a.test"].map((email) => ({ email })),
    ...["spiffe://w.a.test/x", "https://a.test:1/", "urn:a"].map((uri) => ({ uri })),
  ];
  const subjects = ["w.a.test", "b.test", "alice", [["O", " ACME"], ["CN", "x"]], [["O", "Acme 2"]]];

  it("bind each form of name as they do in OpenSSL", needs("openssl"), async () => {
    using folder = tempFolder();
    const fields = ({ pem }) => fieldsOf(derOf(pem.cert));
    for (const kind of ["permitted", "excluded"]) {
      for (const base of bases) {
        const issuer = issue("root", [IS_AUTHORITY, constraint(kind, base)]);
        const leaves = [
          ...alternatives.map((name) => issue("leaf", [names(name)], { issuer })),
          ...subjects.map((subject) => issue(subject, [IS_LEAF], { issuer })),
        ];
        const files = [issuer, ...leaves].map(({ pem }, i) => (writeFileSync(folder.file(`n${i}`), pem.cert), `n${i}`));
        const { stdout } = await run("openssl", ["verify", "-CAfile", ...files], { cwd: folder.path });
        assertEquals(
          leaves.map(fields).map((it) => permitsNamesOf(fields(issuer), it) && permitsCommonNames(fields(issuer), it)),
          files.slice(1).map((file) => stdout.includes(`${file}: OK`)),
          `${kind} ${JSON.stringify(base)}`,
        );
      }
    }
  });
});
