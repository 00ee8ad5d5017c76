// The readers and the new puts, against other implementations of real formats.
import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { decode, Encoder } from "cbor-x";
import fc from "fast-check";
import mqtt from "mqtt-packet";
import { Buffer } from "node:buffer";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createReadStream, readFileSync, writeFileSync } from "node:fs";
import { open } from "node:fs/promises";
import protobuf from "protobufjs";
import { ByteReader, FrameDecoder, GrowableByteBuffer, StreamReader } from "@wirekit/core/buffer";
import { describePng } from "../../examples/png.ts";
import { encodeCommand, readReply } from "../../examples/redis.ts";
import { listTarGz } from "../../examples/tar.ts";
import { needs, output, tempFolder, which } from "../support/machine.ts";
import { piecesOf } from "../support/messages.ts";
import { freePorts } from "../support/nginx.ts";
import { rawClient, until } from "../support/peers.ts";
import { cut, holds } from "../support/property.ts";
import { collect, hex, textOf } from "../support/wire.ts";

const words = fc.string({ unit: "grapheme", maxLength: 60, size: "max" });
const decodeAll = (parse, pieces) => {
  const decoder = new FrameDecoder(parse);
  return pieces.flatMap((piece) => [...decoder.feed(piece)]);
};

describe("files", () => {
  const NAMES = ["a.txt", "é/ü.bin", `${"deep/".repeat(25)}leaf`, "n".repeat(150), "empty"];
  const python = async (script, path) => JSON.parse(await output("python3", ["-c", script, path, ...NAMES]));

  it("are listed as Python's tarfile lists them, in each of its formats", needs("python3"), async () => {
    using folder = tempFolder();
    for (const format of ["USTAR", "GNU", "PAX"]) {
      const expected = await python(
        `import io, json, sys, tarfile
with tarfile.open(sys.argv[1], "w:gz", format=tarfile.${format}_FORMAT) as tar:
  for name in sys.argv[2:]:
    if "${format}" == "USTAR" and len(name) == 150: continue
    info = tarfile.TarInfo(name)
    info.size = 0 if name == "empty" else 997 * len(name)
    tar.addfile(info, io.BytesIO(bytes(info.size)))
print(json.dumps([{"name": it.name, "size": it.size, "type": it.type.decode()} for it in tarfile.open(sys.argv[1])]))`,
        folder.file("a.tar.gz"),
      );
      assertEquals(await collect(listTarGz((await Deno.open(folder.file("a.tar.gz"))).readable)), expected);
    }
  });

  it("are unpacked as Python's zipfile unpacks them", needs("python3"), async () => {
    using folder = tempFolder();
    const expected = await python(
      `import json, sys, zipfile
with zipfile.ZipFile(sys.argv[1], "w", zipfile.ZIP_DEFLATED) as archive:
  archive.comment = b"A comment"
  for name in sys.argv[2:]: archive.writestr(name, name * 300)
archive = zipfile.ZipFile(sys.argv[1])
print(json.dumps([[it.filename, it.CRC, archive.read(it).decode()] for it in archive.infolist()]))`,
      folder.file("a.zip"),
    );
    const zip = new ByteReader(readFileSync(folder.file("a.zip")), { order: "little-endian" });
    zip.position = zip.lastIndexOf("PK\x05\x06") + 10;
    const [count, size, start] = [zip.getUnsignedShort(), zip.getUnsignedInt(), zip.getUnsignedInt()];
    zip.position = start;
    const [directory, entries] = [zip.getReader(size), []];
    while (entries.length < count) {
      const head = directory.getReader(46);
      const name = directory.getText(head.getUnsignedShortAt(28));
      directory.skip(head.getUnsignedShortAt(30) + head.getUnsignedShortAt(32));
      zip.position = head.getUnsignedIntAt(42) + 26;
      const packed = zip.skip(zip.getUnsignedShort() + zip.getUnsignedShort()).getBytes(head.getUnsignedIntAt(20));
      const content = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate-raw"));
      entries.push([name, head.getUnsignedIntAt(16), await new Response(content).text()]);
    }
    assertEquals(entries, expected);
  });

  it("are unpacked from their end, with seek, as Python's zipfile unpacks them", needs("python3"), async () => {
    using folder = tempFolder();
    const path = folder.file("a.zip");
    const expected = await python(
      `import json, random, sys, zipfile
with zipfile.ZipFile(sys.argv[1], "w", zipfile.ZIP_DEFLATED) as archive:
  archive.comment = b"A comment"
  for name in sys.argv[2:]: archive.writestr(name, random.Random(name).randbytes(999 * len(name)).hex())
archive = zipfile.ZipFile(sys.argv[1])
print(json.dumps([[it.filename, archive.read(it).decode()] for it in reversed(archive.infolist())]))`,
      path,
    );
    const parseEnd = (tail) => {
      tail.position = tail.lastIndexOf("PK\x05\x06");
      const end = tail.getReader(22);
      return { count: end.getUnsignedShortAt(10), start: end.getUnsignedIntAt(16) };
    };
    const parseEntry = (input) => {
      const head = input.getReader(46);
      const name = input.getText(head.getUnsignedShortAt(28));
      input.skip(head.getUnsignedShortAt(30) + head.getUnsignedShortAt(32));
      return { name, size: head.getUnsignedIntAt(20), offset: head.getUnsignedIntAt(42) };
    };
    const bytes = readFileSync(path);
    for (const source of [await Deno.open(path), await open(path), new Blob([bytes]), bytes]) {
      await using zip = new StreamReader(source, { order: "little-endian" });
      await zip.seek(await zip.size() - 100);
      const { count, start } = await zip.read((input) => parseEnd(input.getReader(100)));
      await zip.seek(start);
      const entries = [];
      for (
        const { name, size, offset } of (await zip.read((it) => Array.from({ length: count }, () => parseEntry(it))))
          .reverse()
      ) {
        await zip.seek(offset + 26);
        await zip.skip(await zip.read((input) => input.getUnsignedShort() + input.getUnsignedShort()));
        entries.push([name, await textOf(zip.stream(size).pipeThrough(new DecompressionStream("deflate-raw")))]);
      }
      assertEquals(entries, expected);
    }
  });

  it("of text have the lines that Python's universal newlines give", needs("python3"), async () => {
    using folder = tempFolder();
    const files = await python(
      `import json, random, sys
random.seed(1)
files = []
for encoding, charset, letters in [("utf-8", None, "é😀\\u2028\\x85\\x0c"), ("utf-8-sig", None, "é😀"), ("utf-16", None, "é😀\\u0a0d"),
    ("utf-16-be", "utf-16be", "é😀\\u0d0a"), ("cp1252", "windows-1252", "é€"), ("shift_jis", "shift_jis", "あ表")]:
  for length in [0, 1, 9, 9, 20000]:
    path = f"{sys.argv[1]}{len(files)}"
    text = "".join(random.choices([*letters, "a", "word ", "\\n", "\\r", "\\r\\n"], k=length))
    with open(path, "wb") as file: file.write(text.encode(encoding))
    files.append([path, charset, [line.removesuffix("\\n") for line in open(path, encoding=encoding)]])
print(json.dumps(files))`,
      folder.file("text"),
    );
    assertEquals(files.length, 30);
    for (const [path, charset, lines] of files) {
      await using stream = new StreamReader(await Deno.open(path));
      assertEquals(await collect(stream.readLines({ charset: charset ?? undefined })), lines, path);
    }
  });

  it("of CBOR with one long list give what cbor-x gives", async () => {
    using folder = tempFolder();
    const list = Array.from({ length: 40_000 }, (_, id) => ({ id, name: `é${id}`, values: [-id - 1, id + 0.5] }));
    const bytes = new Encoder({ useRecords: false }).encode(list);
    writeFileSync(folder.file("a.cbor"), bytes);
    const parse = (input) => {
      const head = input.getUnsigned();
      if (head === 0xfb) return input.getDouble();
      const size = head & 31;
      const count = size < 24 ? size : input[["getUnsigned", "getUnsignedShort", "getUnsignedInt"][size - 24]]();
      if (head >> 5 <= 1) return head >> 5 ? -1 - count : count;
      if (head >> 5 === 3) return input.getText(count);
      const items = head >> 5 === 4 ? [] : {};
      for (let i = 0; i < count; i++) items[head >> 5 === 4 ? i : parse(input)] = parse(input);
      return items;
    };
    for (const source of [await Deno.open(folder.file("a.cbor")), piecesOf(bytes, 1460)]) {
      await using stream = new StreamReader(source);
      assert(JSON.stringify(await collect(stream.readAll(parse))) === JSON.stringify([decode(bytes)]));
    }
  });

  it("of the examples are a PNG that Chromium made and an archive that GNU tar made", async () => {
    const lines = await collect(describePng((await Deno.open("examples/files/page.png")).readable));
    assertEquals([lines[0], lines.at(-1)], ["IHDR 13 bytes  96 × 32, 8-bit RGB", "IEND 0 bytes"]);
    assert((await output("deno", ["run", "-R", "examples/tar.ts"])).includes("329  capture/requests.http\n"));
  });

  it("are read through the handles and streams of Deno and Node", async () => {
    using folder = tempFolder();
    const path = folder.file("lines");
    const lines = Array.from({ length: 30_000 }, (_, i) => `line ${i}`);
    writeFileSync(path, `${lines.join("\n")}\nrest`);
    for (const source of [await Deno.open(path), await open(path), createReadStream(path)]) {
      await using stream = new StreamReader(source);
      const read = [];
      for await (const line of stream.readAll((input) => input.getLine())) if (read.push(line) === lines.length) break;
      assertEquals([read, await textOf(stream.stream())], [lines, "rest"]);
    }
  });
});

describe("protocols", () => {
  it("agree with protobufjs on delimited, nested messages", () => {
    const Entry = protobuf.parse(`syntax = "proto2";
      message Tag { required string name = 1; }
      message Entry { required int32 id = 1; required sint32 delta = 2; required double value = 3; repeated Tag tags = 4; }`)
      .root.lookupType("Entry");
    const entry = fc.record({
      id: fc.integer(),
      delta: fc.integer(),
      value: fc.double({ noNaN: true }),
      tags: fc.array(words),
    }, { noNullPrototype: true });
    const parse = (input) => {
      const body = input.getReader(input.getVarint());
      body.order = "little-endian";
      const id = Number(BigInt.asIntN(64, body.skip(1).getVarintLong()));
      const entry = { id, delta: body.skip(1).getZigzag(), value: body.skip(1).getDouble(), tags: [] };
      while (body.hasRemaining) {
        const tag = body.skip(1).getReader(body.getVarint()).skip(1);
        entry.tags.push(tag.getText(tag.getVarint()));
      }
      return entry;
    };
    holds([fc.array(entry), fc.array(fc.nat())], (entries, offsets) => {
      const theirs = Buffer.concat(
        entries.map((it) => Entry.encodeDelimited({ ...it, tags: it.tags.map((name) => ({ name })) }).finish()),
      );
      const out = new GrowableByteBuffer({ order: "little-endian" });
      for (const { id, delta, value, tags } of entries) {
        out.putPrefixed("varint", () => {
          out.putByte(8).putVarint(BigInt.asUintN(64, BigInt(id))).putByte(16).putZigzag(delta).putByte(25).putDouble(
            value,
          );
          for (const name of tags) {
            out.putByte(34).putPrefixed("varint", () => out.putByte(10).putPrefixed("varint", () => out.putText(name)));
          }
        });
      }
      assertEquals([hex(out.take()), decodeAll(parse, cut(theirs, offsets))], [hex(theirs), entries]);
    }, 60);
  });

  it("agree with mqtt-packet on PUBLISH", () => {
    const payload = fc.nat(20_000).map((size) => new Uint8Array(size).fill(size));
    const packet = fc.record({ topic: words, messageId: fc.integer({ min: 1, max: 65535 }), payload }, {
      noNullPrototype: true,
    });
    const parse = (input) => {
      const body = input.skip(1).getReader(input.getVarint());
      return {
        topic: body.getText(body.getUnsignedShort()),
        messageId: body.getUnsignedShort(),
        payload: body.getBytes(),
      };
    };
    holds([fc.array(packet), fc.array(fc.nat())], (packets, offsets) => {
      const theirs = Buffer.concat(
        packets.map((it) => mqtt.generate({ ...it, cmd: "publish", qos: 1, payload: Buffer.from(it.payload) })),
      );
      const out = new GrowableByteBuffer();
      for (const { topic, messageId, payload } of packets) {
        out.putByte(0x32).putPrefixed(
          "varint",
          () => out.putPrefixed(2, () => out.putText(topic)).putShort(messageId).putBytes(payload),
        );
      }
      assertEquals([hex(out.take()), decodeAll(parse, cut(theirs, offsets))], [hex(theirs), packets]);
    }, 40);
  });

  it("talk to Redis", needs("redis-server"), async () => {
    using folder = tempFolder();
    const [port] = await freePorts();
    const flags = ["--port", `${port}`, "--bind", "127.0.0.1", "--save", "", "--dir", folder.path];
    const redis = spawn(which("redis-server"), flags, { stdio: "ignore" });
    const exited = once(redis, "exit");
    try {
      await until(() => rawClient(port).then((peer) => peer.socket.destroy(), () => false));
      const socket = await Deno.connect({ hostname: "127.0.0.1", port });
      await using stream = new StreamReader(socket);
      const [large, items] = ["é\r\n\0".repeat(400_000), Array.from({ length: 20_000 }, (_, i) => `item ${i}`)];
      const commands = [["SET", "a", large], ["GET", "a"], ["GET", "b"], ["RPUSH", "b", ...items], [
        "LRANGE",
        "b",
        "0",
        "-1",
      ], ["INCR", "a"]];
      const encode = (text) => new TextEncoder().encode(text);
      const writer = socket.writable.getWriter();
      for (const command of commands) await writer.write(encodeCommand(command));
      const replies = [];
      for (const _ of commands) replies.push(await readReply(stream));
      assertEquals(replies.pop().message, "ERR value is not an integer or out of range");
      assertEquals(replies, ["OK", encode(large), null, items.length, items.map(encode)]);

      const fill = "for i = 0, 499999 do redis.call('RPUSH', 'long', i) end";
      await writer.write(encodeCommand(["EVAL", fill, "0"]));
      await writer.write(encodeCommand(["LRANGE", "long", "0", "-1"]));
      const [, long] = [await readReply(stream), await readReply(stream)];
      assert(long.length === 500_000 && long.every((item, i) => String.fromCharCode.apply(null, item) === `${i}`));
    } finally {
      redis.kill();
      await exited;
    }
  });
});
