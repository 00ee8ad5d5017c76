// A generated table of certificate chains. `openssl verify` judges each row, and then so do our client and our server.
import { assert, assertEquals } from "@std/assert";
import { writeFileSync } from "node:fs";
import process from "node:process";
import { ConnectError } from "@wirekit/core";
import { connect } from "@wirekit/core/net";
import { isBefore } from "../../lib/net/runtime/tls_versions.ts";
import { authority, chain, constraint, IS_AUTHORITY, IS_LEAF, issue, names, purpose, usage } from "./issuing.ts";
import { run, tempFolder } from "./machine.ts";
import { secureServer } from "./tls.ts";
import { tlsPeer, versionNeeded } from "./tls_peer.ts";

const NAME = "www.a.test";
const OTHER_END = { server: "client", client: "server" };

/** The extensions that an authority may have, in a chain that this `end` presents. */
const traitsFor = (end) => ({
  "plain": [IS_AUTHORITY],
  "all that fits": [authority(2), usage("keyCertSign"), purpose(`${end}Auth`), constraint("permitted", "a.test")],
  "other purpose": [IS_AUTHORITY, purpose(`${OTHER_END[end]}Auth`)],
  "other key usage": [IS_AUTHORITY, usage("digitalSignature")],
  "permits b.test": [IS_AUTHORITY, constraint("permitted", "b.test")],
  "excludes a.test": [IS_AUTHORITY, constraint("excluded", "a.test")],
  "length 0": [authority(0)],
  "length 1": [authority(1)],
});

const leavesFor = (end) => ({
  "named": [IS_LEAF, names(NAME), purpose(`${end}Auth`)],
  "common name": [IS_LEAF],
  "common name and address": [IS_LEAF, names([192, 0, 2, 1])],
  "other purpose": [IS_LEAF, names(NAME), purpose(`${OTHER_END[end]}Auth`)],
});

/** Gives lists of one to three traits, the root's first: each trait in each place, and some pairs. */
export function allChains() {
  const [plain, ...traits] = Object.keys(traitsFor("server"));
  const singles = [1, 2, 3].flatMap((length) => {
    const base = Array(length).fill(plain);
    // The table's size is bounded by giving the longest chains one trait of each kind.
    const tried = traits.filter((trait) => length < 3 || !/fits|excludes|key usage/.test(trait));
    return [base, ...tried.flatMap((trait) => base.map((_, i) => base.with(i, trait)))];
  });
  const pairs = ["other purpose", "permits b.test", "length 0"].flatMap((trait) => [
    [trait, "all that fits"],
    ["all that fits", trait],
  ]);
  return [...singles, ...pairs, ["length 1", "length 1", "length 0"], Array(3).fill("all that fits")];
}

const subsetsOf = (list) => list.reduce((sets, item) => [...sets, ...sets.map((set) => [...set, item])], [[]]).slice(1);
const pemOf = (certificates) => certificates.map(({ pem }) => pem.cert).join("");

/** An intermediate without its root. With one in `ca`, a runtime must let some paths end early, but not the others. */
const STRANGER = issue("stranger", [IS_AUTHORITY], { issuer: issue("absent root", [IS_AUTHORITY]) });

/** Gives the rows of one chain, in groups that share a `ca`. Its names are unique, so that one file can hold many. */
function groupsOf(traits, id, end) {
  const path = [];
  for (const [i, trait] of traits.entries()) {
    path.push({ ...issue(`${id} level ${i}`, traitsFor(end)[trait], { issuer: path.at(-1) }), level: i });
  }
  const under = {
    "common name": /^(?:plain,?)+$|test|fits/,
    "common name and address": /test/,
    "other purpose": /^(?:plain,?)+$/,
  };
  // A leaf other than the usual one is tried only under the authorities that could treat it differently.
  const leaves = Object.entries(leavesFor(end)).filter(([kind]) => under[kind]?.test(traits) ?? true)
    .map(([kind, extensions]) => ({ ...issue(NAME, extensions, { issuer: path.at(-1) }), kind, level: path.length }));
  const sets = subsetsOf(path).map((ca) => ({ ca, leaves }));
  if (path.length === 2) sets.push({ ca: [...path, STRANGER], leaves });
  for (const leaf of path.length === 2 ? leaves.filter(({ kind }) => !kind.startsWith("common")) : []) {
    sets.push({ ca: [leaf], leaves: [leaf] }, { ca: [...path, leaf], leaves: [leaf] });
  }
  return sets.map(({ ca, leaves }) => {
    const levels = ca.map(({ level }) => level ?? "stranger");
    const whole = path.slice(1).reverse();
    const needed = whole.filter((it) => !ca.includes(it));
    // A certificate of `ca` ends a path only if its issuer is not in `ca`.
    const isPartial = ca.some(({ level }) => level > 0 && !levels.includes(level - 1));
    const rows = leaves.flatMap((leaf) =>
      [whole, ...needed.length < whole.length ? [needed] : []].map((sent) => ({
        traits,
        levels,
        leaf,
        sent,
        ca,
        isPartial,
        isShort: sent !== whole,
        name: `${traits.join(" > ")} > ${leaf.kind}; ca ${levels}; ${sent.length} sent`,
      }))
    );
    return { ca: pemOf(ca), rows };
  });
}

/** Gives the rows that OpenSSL accepts with what `trustedIn` gives. Rows of the same shape share one run of it. */
async function validAmong(rows, end, trustedIn) {
  const valid = new Set();
  using folder = tempFolder();
  const batches = {};
  for (const row of rows) (batches[[row.traits.length, row.levels, row.isShort]] ??= []).push(row);
  for (const batch of Object.values(batches)) {
    const write = (name, certificates) => (writeFileSync(folder.file(name), pemOf([...new Set(certificates)])), name);
    const sent = batch.flatMap((row) => [...row.sent, ...row.ca.filter((it) => !trustedIn(row).includes(it))]);
    const { stdout, stderr } = await run("openssl", [
      ...`verify -no-CApath -no-CAstore -purpose ssl${end}`.split(" "),
      ...batch[0].isPartial ? ["-partial_chain"] : [],
      ...["-CAfile", write("ca", batch.flatMap(trustedIn))],
      ...sent.length > 0 ? ["-untrusted", write("sent", sent)] : [],
      ...batch.map(({ leaf }, i) => write(`leaf${i}`, [leaf])),
    ], { cwd: folder.path });
    for (const [i, row] of batch.entries()) {
      if (stdout.includes(`leaf${i}: OK`)) valid.add(row);
      else if (!stderr.includes(`leaf${i}: verification failed`)) throw new Error(`No verdict: ${stderr}`);
    }
  }
  return valid;
}

/**
 * Sets `isValid` on each row. With `-partial_chain` OpenSSL stops at the first certificate that it trusts, so
 * `isValidFromTop` is its verdict when it trusts only the highest certificate of the chain in `ca`.
 */
async function judge(rows, end) {
  const valid = await validAmong(rows, end, ({ ca }) => ca);
  const topOf = ({ ca, levels }) => ca.filter(({ level }) => !levels.some((higher) => higher < level));
  const fromTop = await validAmong(rows.filter(({ isPartial }) => isPartial), end, topOf);
  for (const row of rows) {
    row.isValid = valid.has(row);
    row.isValidFromTop = row.isPartial ? fromTop.has(row) : row.isValid;
  }
}

/** Sets `isAccepted` on each row, by a handshake with OpenSSL in another process. */
const TRIALS = {
  async server(peer, { ca, rows }, ports) {
    for (const { leaf, sent } of rows) {
      const identity = chain(leaf, ...sent);
      ports[identity.cert] ??= await peer.serve({ ...identity, version: "TLSv1.3" });
    }
    for (const row of rows) {
      const origin = `https://127.0.0.1:${ports[chain(row.leaf, ...row.sent).cert]}`;
      const outcome = await connect(origin, { tls: { ca, serverName: NAME } }).catch((error) => error);
      if (outcome instanceof Error && !(outcome instanceof ConnectError)) throw outcome;
      row.isAccepted = !(outcome instanceof Error);
      outcome.close?.();
    }
  },

  async client(peer, { ca, rows }) {
    await using server = await secureServer({ ca, requestCert: true });
    for (const row of rows) {
      const { status } = await peer.visit({ port: server.port, version: "TLSv1.3", ...chain(row.leaf, ...row.sent) });
      row.isAccepted = status === "200";
    }
  },
};

const IS_OLD_DENO = versionNeeded({ requestCert: true })?.startsWith("Deno");
const IS_OLD_NODE = isBefore(process.versions.node, "20.18");
const IS_BUN = Boolean(process.versions.bun);

/** Tells whether "Chains that OpenSSL accepts and we refuse" in docs/tls.md covers a row. */
function mayRefuse({ traits, levels, leaf, isValidFromTop }, end) {
  const isLeafAlone = levels.length === 1 && levels[0] === leaf.level;
  return !isValidFromTop ||
    isLeafAlone && (process.versions.deno ? end === "server" : !IS_BUN && (end === "client" || IS_OLD_NODE)) ||
    leaf.kind === "common name" && IS_BUN && traits.includes("all that fits") ||
    leaf.kind.startsWith("common name") && IS_OLD_DENO;
}

/** Tells whether docs/tls.md says that this runtime hides what is wrong with a row. */
function mayAccept({ traits, levels, leaf, isShort, isValid }) {
  // Node and Bun show the issuer in a gap of `ca` only if the peer also sends the certificate under it.
  if (`${levels}` === "0,2" && (IS_OLD_DENO || isShort && !process.versions.deno) && isValid) return true;
  if (IS_BUN) return `${levels}` === `${leaf.level}` && traits.at(-1) === "other key usage";
  if (!IS_OLD_DENO) return false;
  const isHidden = !levels.includes(traits.length - 1) || process.versions.deno.startsWith("2.2.");
  return traits.slice(1).includes("other key usage") || isHidden && traits.some((trait) => trait.startsWith("length"));
}

/** Asserts that we differ from OpenSSL on no row without a reason, and that it accepts and refuses `least` rows each. */
export async function assertJudgedAsOpenssl(chains, end, least) {
  const groups = chains.flatMap((traits, id) => groupsOf(traits, id, end));
  const rows = groups.flatMap(({ rows }) => rows);
  await judge(rows, end);
  await using peer = tlsPeer();
  const ports = {};
  for (const group of groups) await TRIALS[end](peer, group, ports);
  const wrong = rows.filter((row) =>
    row.isAccepted ? !(row.isValid && row.isValidFromTop) && !mayAccept(row) : row.isValid && !mayRefuse(row, end)
  );
  const valid = rows.filter(({ isValid }) => isValid).length;
  assertEquals(wrong.map(({ name, isAccepted }) => `${isAccepted ? "accepted" : "refused"}: ${name}`), []);
  assert(valid >= least && rows.length - valid >= least, `${valid} of ${rows.length} rows are valid`);
}
