// What TLS must refuse, beside what it must accept, against OpenSSL in another process. Where a runtime cannot honour
// a row's options, the row demands a `TypeError` that names the version needed, with no socket opened.
import { assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import process from "node:process";
import { ConnectError } from "@wirekit/core";
import { connect, startTls } from "@wirekit/core/net";
import { CERTIFICATES, CHAINED, CLIENT, fingerprintOf, FORGED } from "../support/certificates.ts";
import {
  chain,
  IS_AUTHORITY,
  IS_LAST_AUTHORITY,
  IS_LEAF,
  issue,
  names,
  ONLY_OTHER_NAMES,
  purpose,
  SERVER_NAMES,
  usage,
} from "../support/issuing.ts";
import { bundle, needs, tempFolder } from "../support/machine.ts";
import { secureServer, textFrom } from "../support/tls.ts";
import { tlsPeer, versionNeeded } from "../support/tls_peer.ts";

const [ACCEPT, REFUSE] = ["accepted", "refused"];

const root = issue("root", [IS_AUTHORITY]);
const ca = root.pem.cert;
const leaf = (extensions, options) => issue("leaf", extensions, { issuer: root, ...options }).pem;
const named = (...list) => leaf([names(...list)]);
const middle = (extensions, options) => issue("middle", extensions, { issuer: root, ...options });
const through = (issuer) => chain(issue("leaf", [SERVER_NAMES], { issuer }), issuer);

const GOOD = leaf([SERVER_NAMES]);
const EXPIRED = leaf([SERVER_NAMES], { lastDay: -1 });
const SELF_SIGNED = issue("device", [SERVER_NAMES]).pem;
const INTERMEDIATE = middle([IS_AUTHORITY]);
const LOOPBACK_6 = [...Array(15).fill(0), 1];

// Each row: the outcome, what it shows, what the peer presents, and our options besides `ca`.

const DATES = [
  [ACCEPT, "in date", GOOD],
  [REFUSE, "expired", EXPIRED],
  [REFUSE, "not yet valid", leaf([SERVER_NAMES], { lastDay: 5 })],
  [REFUSE, "through an expired intermediate", through(middle([IS_AUTHORITY], { lastDay: -1 }))],
];

const ISSUERS = [
  [ACCEPT, "through an intermediate", through(INTERMEDIATE)],
  [ACCEPT, "with the intermediate alone trusted", through(INTERMEDIATE), { ca: INTERMEDIATE.pem.cert }],
  [ACCEPT, "from a trusted intermediate that is not sent", leaf([SERVER_NAMES], { issuer: INTERMEDIATE }), {
    ca: INTERMEDIATE.pem.cert,
  }],
  [REFUSE, "from the sibling of a trusted intermediate", through(middle([IS_AUTHORITY])), {
    ca: INTERMEDIATE.pem.cert,
  }],
  [REFUSE, "from the root of a trusted intermediate", GOOD, { ca: INTERMEDIATE.pem.cert }],
  [REFUSE, "without its intermediate", leaf([SERVER_NAMES], { issuer: INTERMEDIATE })],
  [REFUSE, "self-signed", SELF_SIGNED],
  [REFUSE, "from another root, which it sends", through(issue("other", [IS_AUTHORITY]))],
  [REFUSE, "through a leaf", through(middle([IS_LEAF]))],
  [ACCEPT, "from the authority that the forgeries name", CHAINED, { ca: CERTIFICATES.ca, serverName: "wirekit.test" }],
  ...Object.entries(FORGED).map(([name, forged]) => [REFUSE, `forged: ${name}`, forged, {
    ca: CERTIFICATES.ca,
    serverName: "wirekit.test",
  }]),
];

const usages = (own, other) => [
  [ACCEPT, `for ${own}`, leaf([SERVER_NAMES, usage("digitalSignature"), purpose(own)])],
  [REFUSE, `for ${other}`, leaf([SERVER_NAMES, purpose(other)])],
  [REFUSE, "for code", leaf([SERVER_NAMES, purpose("codeSigning")])],
  // In TLS 1.2, OpenSSL would not present it.
  [REFUSE, "for signing lists", { ...leaf([SERVER_NAMES, usage("cRLSign")]), version: "TLSv1.3" }],
  [REFUSE, "through one for code", through(middle([IS_AUTHORITY, purpose("codeSigning")]))],
];

const ISSUER_USAGES = [
  [ACCEPT, "for certificates", through(middle([IS_AUTHORITY, usage("keyCertSign")]))],
  [REFUSE, "for handshakes", through(middle([IS_AUTHORITY, usage("digitalSignature")]))],
];

const trusting = (...list) => ({ ca: list.map(({ pem }) => pem.cert) });
const from = (issuer) => leaf([SERVER_NAMES], { issuer });
const alice = issue("alice", [IS_LEAF, SERVER_NAMES]);
const bob = issue("bob", [IS_LEAF]);
const signer = issue("signer", [IS_AUTHORITY, usage("digitalSignature")]);
const oldRoot = issue("root", [IS_AUTHORITY], { lastDay: -1 });
const earlyRoot = issue("early", [IS_AUTHORITY], { lastDay: 5 });
const oldMiddle = middle([IS_AUTHORITY], { lastDay: -1 });
const underOldRoot = middle([IS_AUTHORITY], { issuer: oldRoot });
const firstVersion = issue("root of version 1");

const ANCHORS = [
  [ACCEPT, "a trusted leaf itself", alice.pem, trusting(alice, bob)],
  [ACCEPT, "from a root beside a leaf", GOOD, trusting(alice, root)],
  // Bun tries only one certificate of a name.
  ...process.versions.bun
    ? []
    : [[ACCEPT, "from a root beside its namesake", GOOD, trusting(root, issue("root", [IS_LEAF]))]],
  [ACCEPT, "from a root of version 1", from(firstVersion), trusting(firstVersion)],
  [REFUSE, "from a trusted leaf", from(bob), trusting(bob)],
  [REFUSE, "from a trusted leaf for the same name", from(alice), trusting(alice)],
  [REFUSE, "through an authority from a leaf", through(middle([IS_AUTHORITY], { issuer: bob })), trusting(bob, root)],
  [REFUSE, "from a root for handshakes", from(signer), trusting(signer)],
  [REFUSE, "from an expired root", from(oldRoot), trusting(oldRoot)],
  [REFUSE, "from an expired root beside its successor", from(oldRoot), trusting(oldRoot, root)],
  [REFUSE, "from a root that is not yet valid", from(earlyRoot), trusting(earlyRoot)],
  [REFUSE, "from an expired intermediate", through(oldMiddle), trusting(oldMiddle)],
  [REFUSE, "from an expired intermediate beside its root", from(oldMiddle), trusting(root, oldMiddle)],
  [REFUSE, "from an intermediate beside its expired root", from(underOldRoot), trusting(oldRoot, underOldRoot)],
  [ACCEPT, "from a root beside expired ones", through(INTERMEDIATE), trusting(oldRoot, oldMiddle, root)],
];

const beside = (own, stray) => ({ ...own, cert: own.cert + stray.pem.cert });
const last = middle([IS_LAST_AUTHORITY]);
const tooDeep = beside(through(issue("lower", [IS_AUTHORITY], { issuer: last })), last);

const STRAYS = [
  [ACCEPT, "one for handshakes", beside(through(INTERMEDIATE), signer)],
  [ACCEPT, "one of version 1", beside(through(last), firstVersion)],
  [REFUSE, "version 1, too deep", beside(tooDeep, firstVersion)],
  [REFUSE, "version 1, for code", beside(leaf([SERVER_NAMES, purpose("codeSigning")]), firstVersion)],
  [REFUSE, "version 1, through a leaf", beside(through(middle([IS_LEAF])), firstVersion)],
  [REFUSE, "version 1, outside its names", beside(through(middle([IS_AUTHORITY, ONLY_OTHER_NAMES])), firstVersion)],
  [
    REFUSE,
    "version 1, trusted and forged",
    beside(from(issue("root of version 1")), firstVersion),
    trusting(firstVersion),
  ],
];

const VERSIONS = [
  [ACCEPT, "1.2", { ...GOOD, version: "TLSv1.2" }],
  [ACCEPT, "1.3", { ...GOOD, version: "TLSv1.3" }],
  [REFUSE, "1.0", { ...GOOD, version: "TLSv1" }],
  [REFUSE, "1.1", { ...GOOD, version: "TLSv1.1" }],
  [ACCEPT, "at minVersion", { ...GOOD, version: "TLSv1.3" }, { minVersion: "TLSv1.3" }],
  [REFUSE, "below minVersion", { ...GOOD, version: "TLSv1.2" }, { minVersion: "TLSv1.3" }],
  [ACCEPT, "at maxVersion", { ...GOOD, version: "TLSv1.2" }, { maxVersion: "TLSv1.2" }],
  [REFUSE, "above maxVersion", { ...GOOD, version: "TLSv1.3" }, { maxVersion: "TLSv1.2" }],
];

const OF_SERVERS = {
  name: [
    [ACCEPT, "the address", named([127, 0, 0, 1])],
    [REFUSE, "localhost, for the address", named("localhost")],
    [REFUSE, "another address", named([127, 0, 0, 2])],
    [REFUSE, "the address as a host name", named("127.0.0.1")],
    [REFUSE, "the address as the common name", issue("127.0.0.1", [IS_LEAF], { issuer: root }).pem],
    [ACCEPT, "the name", named("a.test", "b.test"), { serverName: "B.test." }],
    [REFUSE, "another name", GOOD, { serverName: "other.test" }],
    [REFUSE, "a parent's name", GOOD, { serverName: "a.wirekit.test" }],
    [REFUSE, "a name that goes on after a NUL", named("a.test\0.b.test"), { serverName: "a.test" }],
    [REFUSE, "a name that looks like two", named("b.test, DNS:a.test"), { serverName: "a.test" }],
    [REFUSE, "the common name beside other names", GOOD, { serverName: "leaf" }],
    [ACCEPT, "a wildcard", named("*.wirekit.test"), { serverName: "a.wirekit.test" }],
    [REFUSE, "a wildcard, for two labels", named("*.wirekit.test"), { serverName: "a.b.wirekit.test" }],
    [REFUSE, "a wildcard, for none", named("*.wirekit.test"), { serverName: "wirekit.test" }],
    [REFUSE, "a wildcard for the end of a label", named("w*.a.test"), { serverName: "www.a.test" }],
    [REFUSE, "a wildcard for the start of a label", named("*w.a.test"), { serverName: "www.a.test" }],
    [REFUSE, "a wildcard for a whole top level", named("*.test"), { serverName: "wirekit.test" }],
  ],
  dates: DATES,
  issuer: ISSUERS,
  "issuer in ca": ANCHORS,
  "path alone": STRAYS,
  "key usage": usages("serverAuth", "clientAuth"),
  "issuer's key usage": ISSUER_USAGES,
  pin: [
    [ACCEPT, "self-signed", SELF_SIGNED, { fingerprint: fingerprintOf(SELF_SIGNED) }],
    [ACCEPT, "expired", EXPIRED, { fingerprint: fingerprintOf(EXPIRED) }],
    [REFUSE, "trusted, but another", GOOD, { fingerprint: fingerprintOf(SELF_SIGNED) }],
    [REFUSE, "another, with the pinned one behind", { ...GOOD, cert: GOOD.cert + SELF_SIGNED.cert }, {
      fingerprint: fingerprintOf(SELF_SIGNED),
    }],
  ],
  version: VERSIONS,
};

const OF_CLIENTS = {
  presence: [[ACCEPT, "with one", GOOD], [REFUSE, "with none", {}]],
  dates: DATES,
  issuer: ISSUERS,
  "issuer in ca": ANCHORS,
  "path alone": STRAYS,
  "key usage": usages("clientAuth", "serverAuth"),
  "issuer's key usage": ISSUER_USAGES,
};

/** Tries each row in each version, and compares all outcomes at once, so that a failure shows every wrong row. */
async function check(rows, outcomeOf, shared = {}) {
  const wrong = [];
  for (const [outcome, name, presented, options] of rows) {
    const tls = { ca, ...shared, ...options };
    const expected = versionNeeded(tls) ?? outcome;
    for (const version of presented.version ? [presented.version] : ["TLSv1.2", "TLSv1.3"]) {
      const actual = await outcomeOf({ ...presented, version }, tls);
      if (actual !== expected) wrong.push(`${name} (${version}): ${actual}, not ${expected}`);
    }
  }
  assertEquals(wrong, []);
}

const neededBy = (error) => error instanceof TypeError && error.message.match(/needs (\w+ [\d.]+\d) or later/)?.[1];

async function clientOutcome(peer, port, options) {
  const before = await peer.count({ port });
  const error = await textFrom(`https://127.0.0.1:${port}`, options).then(() => null, (error) => error);
  const { connections, requests } = await peer.count({ port });
  if (requests > before.requests) return error ? `${error}` : ACCEPT;
  if (error instanceof ConnectError) return REFUSE;
  return (options.connect || connections === before.connections) && neededBy(error) || `${error}`;
}

describe("a client judges a server", () => {
  for (const [kind, rows] of Object.entries(OF_SERVERS)) {
    it(`by its ${kind}`, needs("python3"), async () => {
      await using peer = tlsPeer();
      await check(rows, async (presented, tls) => clientOutcome(peer, await peer.serve(presented), { tls }));
    });
  }

  it("by its IPv6 address", needs("python3"), async () => {
    await using peer = tlsPeer();
    const rows = [
      [ACCEPT, "the address", named(LOOPBACK_6), { serverName: "0:0::1" }],
      [REFUSE, "another", named(LOOPBACK_6), { serverName: "::2" }],
    ];
    await check(rows, async (presented, tls) => clientOutcome(peer, await peer.serve(presented), { tls }));
  });

  const samples = [OF_SERVERS.name, DATES, ISSUERS, OF_SERVERS["key usage"], OF_SERVERS.pin, VERSIONS].flatMap((rows) =>
    [ACCEPT, REFUSE].map((wanted) => rows.find(([outcome]) => outcome === wanted))
  );

  it("alike through a proxy's tunnel", needs("python3"), async () => {
    await using peer = tlsPeer();
    const proxy = `http://127.0.0.1:${await peer.proxy()}`;
    await check(samples, async (presented, tls) => {
      return await clientOutcome(peer, await peer.serve(presented), { tls, proxy });
    });
  });

  it("alike in startTls", needs("python3"), async () => {
    await using peer = tlsPeer();
    await check(samples, async (presented, tls) => {
      const port = await peer.serve(presented);
      const open = async () => startTls(await connect(`http://127.0.0.1:${port}`), { serverName: "127.0.0.1", ...tls });
      return await clientOutcome(peer, port, { connect: open });
    });
  });

  it("anew, though another client has accepted it", needs("python3"), async () => {
    await using peer = tlsPeer();
    const strict = { ca: CERTIFICATES.ca };
    for (const lenient of [{ ca }, { fingerprint: fingerprintOf(GOOD) }].filter((tls) => !versionNeeded(tls))) {
      for (const version of ["TLSv1.2", "TLSv1.3"]) {
        const [port, outcomes] = [await peer.serve({ ...GOOD, version }), []];
        for (const tls of [lenient, strict, lenient, {}, lenient, { ca, serverName: "other.test" }, { ca }, { ca }]) {
          outcomes.push(await clientOutcome(peer, port, { tls }));
        }
        assertEquals(outcomes, [ACCEPT, REFUSE, ACCEPT, REFUSE, ACCEPT, REFUSE, ACCEPT, ACCEPT]);
      }
    }
  });
});

describe("a server judges a client", () => {
  async function serverOutcome(peer, presented, { serverName: _, ...tls }) {
    const started = await secureServer(tls).catch((error) => error);
    if (started instanceof Error) return neededBy(started) || `${started}`;
    await using server = started;
    const { status } = await peer.visit({ port: server.port, ...presented });
    return { "200,1": ACCEPT, ",0": REFUSE }[[status, server.requests.length]];
  }

  for (const [kind, rows] of Object.entries(OF_CLIENTS)) {
    it(`by its certificate's ${kind}`, needs("python3"), async () => {
      await using peer = tlsPeer();
      await check(rows, (presented, tls) => serverOutcome(peer, presented, tls), { requestCert: true });
    });
  }

  it("by ca alone, and not by the runtime's own roots", needs("python3"), async () => {
    await using peer = tlsPeer();
    using folder = tempFolder();
    const port = await peer.serve({ ...GOOD, version: "TLSv1.3" });
    // The environment adds `root` to the roots of a process, whose request shows that it has.
    const script = `
      import { HttpClient, HttpServer } from "@wirekit/core/net";
      try {
        const tls = { ...${JSON.stringify(CERTIFICATES)}, requestCert: true };
        const server = await HttpServer.listen({ tls, handler: () => new Response() });
        await new HttpClient().execute("https://127.0.0.1:${port}");
        console.log(String(server.port));
      } catch (error) { console.log(String(error)); }`;
    const [main, roots] = [folder.file("main.mjs"), folder.file("roots.pem")];
    writeFileSync(main, await bundle(script));
    writeFileSync(roots, ca);
    const child = spawn(process.execPath, [...process.versions.deno ? ["run", "-A"] : [], main], {
      env: { ...process.env, NODE_EXTRA_CA_CERTS: roots, DENO_CERT: roots },
      stdio: ["ignore", "pipe", "inherit"],
    });
    const closed = once(child, "close");
    try {
      const printed = `${await once(child.stdout, "data")}`;
      const needed = versionNeeded({ requestCert: true });
      if (needed) return assertMatch(printed, new RegExp(`^TypeError: .* needs ${needed} `));
      assertMatch(printed, /^\d+\s*$/);
      for (const version of ["TLSv1.2", "TLSv1.3"]) {
        const status = async (own) => (await peer.visit({ port: Number(printed), version, ...own })).status;
        assertEquals([await status(CLIENT), await status(GOOD)], ["200", ""]);
      }
    } finally {
      child.kill();
      await closed;
    }
  });

  it("by its version", needs("python3"), async () => {
    await using peer = tlsPeer();
    await check(VERSIONS, (presented, tls) => serverOutcome(peer, presented, tls));
  });
});
