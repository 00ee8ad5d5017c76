import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  BasicHttpEntity,
  BufferedHttpEntity,
  ByteArrayEntity,
  CharacterCodingError,
  ConnectionClosedError,
  ContentTooLongError,
  ContentType,
  EntityTemplate,
  EntityUtils,
  FileEntity,
  HttpEntityWrapper,
  IllegalStateError,
  InputStreamEntity,
  ParseError,
  ProtocolError,
  StringEntity,
} from "@wirekit/core";
import { sleep, until } from "../support/peers.ts";
import { holds, stringOf } from "../support/property.ts";
import { bytes, pairs, streamOf, text, textOf, unhex } from "../support/wire.ts";

function endless() {
  const source = { cancelled: false };
  source.stream = new ReadableStream({
    pull: (stream) => stream.enqueue(new Uint8Array(10)),
    cancel: () => void (source.cancelled = true),
  });
  return source;
}

describe("ContentType", () => {
  it("parses and formats", () => {
    const type = ContentType.parse(' Text/CSV ; Charset="utf-8"; empty=; note="a\\"b";');
    assertEquals([type.mimeType, type.charset, type.getParameter("none"), `${type}`], [
      "text/csv",
      "utf-8",
      null,
      'text/csv; Charset=utf-8; empty=""; note="a\\"b"',
    ]);
    assertEquals(`${ContentType.create("a/b", { x: "1", charset: "c" }).withCharset("d")}`, "a/b; x=1; charset=d");
    assertEquals([ContentType.get(new StringEntity("")).charset, ContentType.get(null)], ["UTF-8", null]);
  });

  it("reads the same with a leading space, which takes the full grammar", () => {
    const outcome = (value) => {
      try {
        const { mimeType, parameters } = ContentType.parse(value);
        return [mimeType, pairs(parameters)];
      } catch (error) {
        return error.name;
      }
    };
    const parts = ["; a=b", ";C=", '"d e"', '"', "\\", " ", ";", ",", "=", "f", "/"];
    holds(
      [stringOf(parts, { maxLength: 6 })],
      (rest) => assertEquals(outcome(`a/B${rest}`), outcome(` a/B${rest}`)),
      3000,
    );
  });

  it("refuses what is no single media type", () => {
    for (
      const bad of ["", "text", "text/", "/a", "a/b/c", "a b/c", "a/b=c", "a/b, c/d", "a/b; x=1, c/d", "a/b; x y=1"]
    ) assertThrows(() => ContentType.parse(bad), ParseError);
    for (const parts of [["a/b; x=1"], ["a/b", "x\r\n"], ["a/b", { "x y": "1" }]]) {
      assertThrows(() => ContentType.create(...parts), ProtocolError);
    }
  });
});

describe("entities", () => {
  it("repeat when their content is self-contained", async () => {
    const template = new EntityTemplate((sink) => streamOf("a", "b").pipeTo(sink), { contentLength: 2 });
    for (
      const entity of [
        new StringEntity("ab"),
        new ByteArrayEntity(bytes("ab")),
        new FileEntity(new Blob(["ab"])),
        template,
        new BufferedHttpEntity(template),
      ]
    ) {
      assertEquals([entity.isRepeatable, entity.isStreaming, entity.contentLength], [true, false, 2]);
      (await EntityUtils.toByteArray(entity)).fill(0);
      let written = "";
      await entity.writeTo(new WritableStream({ write: (piece) => void (written += text(piece)) }));
      assertEquals([written, await textOf(entity.content), await EntityUtils.toString(entity)], ["ab", "ab", "ab"]);
    }
  });

  it("from a stream are read once, and say so", async () => {
    async function* generate() {
      yield bytes("ab");
    }
    for (const source of [streamOf("a", "b"), generate(), [bytes("a"), bytes("b")]]) {
      const entity = new InputStreamEntity(source);
      assertEquals([entity.isRepeatable, entity.contentLength, await EntityUtils.toString(entity)], [false, -1, "ab"]);
      await assertRejects(() => EntityUtils.toString(entity), IllegalStateError);
    }
    assertThrows(() => new BasicHttpEntity().content, IllegalStateError);
    await assertRejects(() => EntityUtils.toString(new InputStreamEntity(["text"])), TypeError);
  });

  it("stop at their length, and fail if cut short", async () => {
    const source = endless();
    assertEquals(
      (await EntityUtils.toByteArray(new InputStreamEntity(source.stream, { contentLength: 25 }))).length,
      25,
    );
    assert(source.cancelled);
    await assertRejects(
      () => EntityUtils.consume(new InputStreamEntity(streamOf("ab"), { contentLength: 3 })),
      ConnectionClosedError,
      "2 of 3",
    );
  });

  it("cancel their source when disposed unread", () => {
    const source = endless();
    new HttpEntityWrapper(new InputStreamEntity(source.stream))[Symbol.dispose]();
    assert(source.cancelled);
  });

  it("from a template end when it returns, whatever it did with the writer", async () => {
    const reusing = async (sink) => {
      const [writer, piece] = [sink.getWriter(), bytes("a")];
      await writer.write(piece);
      await writer.write(piece.fill(98));
    };
    const hasty = (sink) => {
      const writer = sink.getWriter();
      for (const piece of "ab") writer.write(bytes(piece));
    };
    for (const produce of [reusing, hasty]) assertEquals(await textOf(new EntityTemplate(produce)), "ab");
    await assertRejects(() => textOf(new EntityTemplate(() => Promise.reject(new SyntaxError()))), SyntaxError);
    await assertRejects(() => textOf(new EntityTemplate((sink) => sink.abort(new SyntaxError()))), SyntaxError);
  });

  it("from a template are produced no faster than they are read, and stop with the reader", async () => {
    let count = 0;
    let stopped = false;
    const chunks = new EntityTemplate(async (sink) => {
      try {
        for (const writer = sink.getWriter(); count < 1000; count++) await writer.write(bytes("a"));
      } catch {
        stopped = true;
      }
    })[Symbol.asyncIterator]();
    await chunks.next();
    await sleep(10);
    await chunks.return();
    await until(() => stopped);
    assert(count <= 2);
  });

  it("pass through a wrapper, whose writeTo decides what is sent", async () => {
    class Framed extends HttpEntityWrapper {
      async writeTo(sink) {
        await streamOf("[", await textOf(this.wrappedEntity), "]").pipeTo(sink);
      }
    }
    const entity = new HttpEntityWrapper(
      new Framed(new StringEntity("a", { contentEncoding: "x", trailers: () => ({ T: "1" }) })),
    );
    assertEquals([await textOf(entity), entity.contentEncoding.value, entity.isChunked, pairs(entity.trailers)], [
      "[a]",
      "x",
      true,
      [["T", "1"]],
    ]);
  });

  it("become repeatable once buffered", async () => {
    const entity = new BufferedHttpEntity(new InputStreamEntity(streamOf("a", "b"), { chunked: true }));
    const state = () => [entity.contentLength, entity.isChunked, entity.isStreaming];
    assertEquals(state(), [-1, true, true]);
    assertEquals([await Promise.all([textOf(entity), textOf(entity)]), state()], [["ab", "ab"], [2, false, false]]);
  });
});

describe("EntityUtils", () => {
  it("decodes by the content type, then the option, then as UTF-8", async () => {
    const read = (digits, contentType, options) =>
      EntityUtils.toString(new ByteArrayEntity(unhex(digits), { contentType }), options);
    assertEquals(
      await Promise.all([
        read("c3a9"),
        read("e9", "x; charset=latin1"),
        read("e9", "a/b", { defaultCharset: "ISO-8859-1" }),
        read("00e9", "a/b;charset=UTF-16"),
        read("fffee900", "a/b;charset=utf-16"),
        read("e9", "a/b; charset=windows-1252"),
      ]),
      Array(6).fill("é"),
    );
    await assertRejects(() => read("e9"), CharacterCodingError);
    await assertRejects(() => read("61", "a/b; charset=made-up"), CharacterCodingError, "made-up");
    assertEquals([await EntityUtils.toString(null), await EntityUtils.toByteArray(null)], ["", new Uint8Array()]);
  });

  it("encodes a StringEntity as its content type says, or refuses", async () => {
    assertEquals(await textOf(new StringEntity("é", { contentType: "text/html; charset=ISO-8859-1" })), "\xe9");
    const texts = ["a", "b", "é".repeat(9000), "c".repeat(16384)];
    assertEquals(await Promise.all(texts.map((value) => EntityUtils.toString(new StringEntity(value)))), texts);
    assertThrows(() => new StringEntity("Ω", { charset: "iso-8859-1" }), CharacterCodingError);
    assertThrows(() => new StringEntity("a", { contentType: "a/b; charset=shift_jis" }), CharacterCodingError);
  });

  it("stops an endless or an announced excess at its cap, and closes the source", async () => {
    for (const contentLength of [-1, 2 ** 40]) {
      const source = endless();
      await assertRejects(
        () => EntityUtils.toByteArray(new InputStreamEntity(source.stream, { contentLength }), { maxLength: 95 }),
        ContentTooLongError,
      );
      await until(() => source.cancelled);
    }
    assertEquals(await EntityUtils.toString(new InputStreamEntity(streamOf("abc")), { maxLength: 3 }), "abc");
  });

  it("stops waiting at a signal", async () => {
    const abort = new AbortController();
    const reading = EntityUtils.toString(new InputStreamEntity(new ReadableStream()), abort);
    abort.abort(new SyntaxError());
    await assertRejects(() => reading, SyntaxError);
    await assertRejects(() => EntityUtils.toString(new StringEntity("a"), abort), SyntaxError);
  });
});
