import { assert, assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Buffer } from "node:buffer";
import { createServer } from "node:http";
import process from "node:process";
import zlib from "node:zlib";
import { HttpClient } from "@wirekit/core/net";
import { hidesBrotliFaults } from "../../lib/net/runtime/deno_brotli.ts";
import { encode, hasZstd } from "../support/codings.ts";
import { scripted, sleep, started, until } from "../support/peers.ts";
import { text, unhex } from "../support/wire.ts";

const PLAIN = "plain text, plain text, plain text";
const codings = () => ["gzip", "deflate", "br", ...hasZstd() ? ["zstd"] : []];
const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

/** Fixed bytes, since not every runtime has these encoders, or can flush them. */
const SAMPLES = {
  /** "one" and "two", with a flush after each, and the end. */
  live: { br: ["0b01806f6e65", "10000874776f", "03"], zstd: ["28b52ffd0000 180000 6f6e65", "180000 74776f", "010000"] },
  /** 256 MiB of zeros in br. */
  bomb:
    "cbffff3f002400e2b14072effff8ffff078004401c1680eefd1fffffff00900088c302d0bdffe3ffff1f001200715800baf77ffcffff03" +
    "4002200e0b40f7fe8fffff7f004800c46101e8defff1ffff0f000980382c00ddfb3ffeffff012001108705a07bffc7ffff3f002400e2b0" +
    "0074effff8ffff078004401c1680eefd1fffffff00900088c302d0bdffe3ffff1f001200715800baf77ffcffff034002200e0b40f7fe8f" +
    "ffff7f004800c46101e8defff1ffff0f000980382c00ddfb3ffeffff012001108705a07bffc7ffff3f002400e2b00074effff8ffff0780" +
    "04401c1680eefd1fffffff00900088c302d0bdffe3ffff1f001200715800baf77ffcffff034002200e0b40f7fe8fffff7f004800c46101" +
    "e8defff1ffff0f000980382c00ddfb3ffeffff012001108705a07bffc7ffff3f002400e2b00074effff8ffff078004401c1680eefd1fff" +
    "ffff00900088c302d0bdffe3ffff1f001200715800baf77ffcffff034002200e0b40f7fe8fffff7f004800c46101e8defff1ffff0f0009" +
    "80382c00ddfbbffcffff032001108705a07bff07",
  /** The numbers from 0 to 99 with commas between them, in a compressed block with a checksum. */
  zstd:
    "28b52ffd64210045040016122109b0eb244988085692791b001e001e00d5a94f971ebd9d1dfa71e3c5890f171ebc9c1cf86dd7f42cc79d" +
    "437386f964934b2679649143ae4c19e48b2dae98e289258eb8316388af5b0ff5d45247dd9a35d4471b5d34d1430b1d7469d240df6c73cd" +
    "34cf2c73cc9d77db5d37dd73cb1d776fde709f6d76d9648f2d76d8b569837db5d555530074a09456",
};

/** Fetches a chunked response in a coding, whose pieces the test then sends one by one. */
async function open(label) {
  const socket = scripted(`HTTP/1.1 200 OK\r\nContent-Encoding: ${label}\r\nTransfer-Encoding: chunked\r\n\r\n`);
  const client = new HttpClient({ connect: () => Promise.resolve(socket) });
  return {
    client,
    response: await client.fetch("http://a"),
    async send(piece) {
      socket.push(`${piece.length.toString(16)}\r\n${text(piece)}\r\n`);
      for (let turn = 0; turn < 30; turn++) await undefined;
    },
    [Symbol.asyncDispose]: () => client.close(),
  };
}

async function decoded(label, data, pieceSize = data.length) {
  await using peer = await open(label);
  for (let at = 0; at < data.length; at += pieceSize) await peer.send(data.subarray(at, at + pieceSize));
  await peer.send(Buffer.of());
  return await peer.response.text();
}

async function decodes(label, data, expected) {
  for (const size of [data.length, 1, 7]) {
    assertEquals(await decoded(label, data, size), expected, `${label} by ${size}`);
  }
}

const fails = (label, data, reason = "Cannot fetch") =>
  assertRejects(() => decoded(label, data), TypeError, reason, `${label} ${Buffer.from(data).toString("hex")}`);

describe("the content codings of client.fetch", () => {
  it("are offered and decoded, and give what the runtime's fetch gives", async () => {
    const long = Array.from({ length: 60_000 }, (_, index) => index).join();
    const quick = { params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 2 } };
    const bodies = { gzip: zlib.gzipSync(long), br: zlib.brotliCompressSync(long, quick) };
    await using server = await started(createServer(({ url, headers }, out) => {
      const label = url.slice(1);
      if (!label) out.end(headers["accept-encoding"]);
      else out.writeHead(200, { "Content-Encoding": label }).end(bodies[label]);
    }));
    await using client = new HttpClient();
    assertEquals(await (await client.fetch(server.origin)).text(), codings().join(", "));
    for (const label of Object.keys(bodies)) {
      for (const fetcher of [fetch, client.fetch]) {
        const headers = { "Accept-Encoding": "gzip, deflate, br" };
        assert(await (await fetcher(`${server.origin}/${label}`, { headers })).text() === long, label);
      }
    }
  });

  it("may be stacked, in any case, and cut into any pieces", async () => {
    for (const label of [...codings(), "BR", "gzip, br", "br, identity, x-gzip", codings().reverse().join(", ")]) {
      await decodes(label, encode(PLAIN, label), PLAIN);
      assertEquals(await decoded(label, Buffer.of()), "");
    }
  });

  it("fail wherever a body is cut short, and for one in no coding", async () => {
    for (const label of codings()) {
      for (const data of [encode(PLAIN, label), encode("", label), ...label === "zstd" ? [unhex(SAMPLES.zstd)] : []]) {
        for (let length = 1; length < data.length; length++) await fails(label, data.subarray(0, length));
      }
      await fails(label, Buffer.from("not actually compressed at all"));
    }
  });

  it("ignore a line end or other text after a whole body", async () => {
    for (const label of codings()) {
      if (label === "br" && await hidesBrotliFaults()) {
        await fails(label, join(encode(PLAIN, label), "\r\n"), "other bytes follow");
        continue;
      }
      for (const rest of ["\n", "\r\n", "<!-- served in 3 ms -->", "\0\0\0", "\x1fa"]) {
        await decodes(label, join(encode(PLAIN, label), rest), PLAIN);
      }
    }
    const long = "0123456789".repeat(50_000);
    assert(await decoded("gzip", join(zlib.gzipSync(long), "\r\n")) === long);
  });

  it("give each piece of br and zstd as it arrives", async () => {
    for (const label of codings().slice(2)) {
      await using peer = await open(label);
      const reader = peer.response.body.getReader();
      const [one, two, end] = SAMPLES.live[label].map(unhex);
      for (const [piece, expected] of [[one, "one"], [two, "two"]]) {
        await peer.send(piece);
        assertEquals(text((await reader.read()).value), expected);
      }
      await peer.send(end);
      await peer.send(Buffer.of());
      assertEquals([(await reader.read()).done, peer.client.pool.totalStats.available], [true, 1]);
    }
  });

  it("expand a few bytes no faster than they are read", async () => {
    const blocks = Array(8192).fill(unhex("020010 00"));
    const bombs = { br: unhex(SAMPLES.bomb), zstd: join(unhex("28b52ffd0038"), ...blocks, unhex("010000")) };
    for (const label of codings().slice(2)) {
      await using peer = await open(label);
      const before = process.memoryUsage().rss;
      const reader = peer.response.body.getReader();
      await peer.send(bombs[label]);
      await reader.read();
      await sleep(300);
      const grown = process.memoryUsage().rss - before;
      assert(grown < 60_000_000, `${label} took ${grown} bytes`);
      await reader.cancel();
      await until(() => peer.client.pool.totalStats.leased === 0);
    }
  });
});

describe("a body in gzip", () => {
  it("may have several members, and every optional field", async () => {
    const member = encode("a", "gzip");
    const full = join(unhex("1f8b081e000000000003 0300 000102"), "name\0comment\0", unhex("0000"), member.subarray(10));
    await decodes("gzip", join(member, full, encode("", "gzip"), member, "\n"), "aaa");
  });

  it("fails if a later member is cut short, or a check does not hold", async () => {
    const member = encode(PLAIN, "gzip");
    for (let length = 1; length < member.length; length++) {
      await fails("gzip", join(member, member.subarray(0, length)));
    }
    for (const [at, reason] of [[2, "header"], [member.length - 8, "checksum"], [member.length - 1, "length"]]) {
      await fails("gzip", member.map((byte, index) => index === at ? byte ^ 1 : byte), reason);
    }
  });
});

describe("a body in zstd", () => {
  it("is decoded in any kind of frame and block, or passed on where node:zlib lacks it", async () => {
    if (!hasZstd()) return assertEquals((await decoded("zstd", encode("plain", "zstd"))).slice(-6), "\0plain");
    const skipped = unhex("5f2a4d18 02000000 0102");
    const repeated = unhex("28b52ffd 60 2c00 630900 61");
    const numbers = Array.from({ length: 100 }, (_, index) => index).join();
    const frames = join(skipped, unhex(SAMPLES.zstd), skipped, repeated, encode("b", "zstd"), skipped);
    await decodes("zstd", frames, `${numbers}${"a".repeat(300)}b`);
    await decodes("zstd", unhex("28b52ffd 00 68 090000 41"), "A");
    await fails("zstd", unhex("28b52ffd 00 69 090000 41"), "window");
    await fails("zstd", unhex(SAMPLES.zstd).map((byte, at, all) => at === all.length - 1 ? byte ^ 1 : byte));
  });
});
