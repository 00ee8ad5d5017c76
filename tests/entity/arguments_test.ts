import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  BasicHttpEntity,
  BasicHttpResponse,
  BufferedHttpEntity,
  ByteArrayEntity,
  ContentType,
  EntityTemplate,
  EntityUtils,
  FileEntity,
  HttpEntityWrapper,
  InputStreamEntity,
  JsonEntity,
  ParseError,
  StringEntity,
} from "@wirekit/core";
import { holds, stringOf } from "../support/property.ts";
import { bytes, streamOf, textOf } from "../support/wire.ts";

describe("a value in place of an entity's options", () => {
  it("may be a content type", () => {
    for (const type of [ContentType.create("a/b"), "a/b"]) {
      const entities = [
        new StringEntity("", type),
        new JsonEntity(1, type),
        new ByteArrayEntity(bytes(""), type),
        new FileEntity(new Blob([], { type: "c/d" }), type),
        new EntityTemplate(() => {}, type),
        new BasicHttpEntity(type),
        new InputStreamEntity(streamOf(), type),
        new InputStreamEntity(streamOf(), 0, type),
      ];
      assertEquals(entities.map((entity) => entity.contentType.value), Array(8).fill("a/b"));
    }
  });

  it("may be a charset or a length", async () => {
    for (const charset of ["ISO-8859-1", ContentType.create("text/plain", "ISO-8859-1")]) {
      const entity = new StringEntity("é", charset);
      assertEquals([await textOf(entity), entity.contentType.value], ["\xe9", "text/plain; charset=ISO-8859-1"]);
      assertEquals(await EntityUtils.toString(new ByteArrayEntity(bytes("\xe9")), charset), "é");
    }
    const html = new StringEntity("é", "text/html", "ISO-8859-1");
    assertEquals([await textOf(html), html.contentType.value], ["\xe9", "text/html; charset=ISO-8859-1"]);
    assertEquals(await textOf(new InputStreamEntity(streamOf("abcdef"), 3)), "abc");
  });

  it("may be the index that map passes", async () => {
    const readAll = (read) => Promise.all([new StringEntity("1"), new StringEntity("2")].map(read));
    assertEquals([await readAll(EntityUtils.toString), await readAll(EntityUtils.toJson)], [["1", "2"], [1, 2]]);
    assertEquals(await readAll(EntityUtils.toByteArray), [bytes("1"), bytes("2")]);
    assertEquals(await readAll(EntityUtils.consume), [undefined, undefined]);
  });

  it("is otherwise refused, with the right call", async () => {
    const entity = new StringEntity("a");
    const thrown = [
      [() => new StringEntity("a", 1), "new StringEntity(text, {"],
      [() => new JsonEntity(1, true), "new JsonEntity(value, {"],
      [() => new ByteArrayEntity(bytes("abc"), 1, 2), "subarray"],
      [() => new ByteArrayEntity(bytes("abc"), "utf-8"), "{ contentType }"],
      [() => new BasicHttpEntity(streamOf()), "new InputStreamEntity(stream)"],
      [() => new InputStreamEntity(streamOf(), true), "{ contentLength, contentType }"],
      [() => new InputStreamEntity("text"), "StringEntity"],
      [() => new InputStreamEntity(bytes("a")), "ByteArrayEntity"],
      [() => new EntityTemplate(() => {}, 3), "{ contentLength, contentType }"],
      [() => new BufferedHttpEntity(entity, 3), "{ maxLength }"],
      [() => new HttpEntityWrapper("text"), "StringEntity"],
      [() => new FileEntity("path"), "openFileEntity(path)"],
      [() => ContentType.TEXT_PLAIN.withParameters("a=b"), "{ name: value }"],
    ];
    for (const [mistake, advice] of thrown) assertThrows(mistake, TypeError, advice);
    const rejected = [
      [() => EntityUtils.toByteArray(entity, 3), "{ maxLength, signal }"],
      [() => EntityUtils.toJson(entity, AbortSignal.abort()), "{ maxLength, signal }"],
      [() => EntityUtils.consume(entity, AbortSignal.abort()), "{ signal }"],
      [() => entity.writeTo(new WritableStream(), AbortSignal.abort()), "{ signal }"],
      [() => EntityUtils.toString(BasicHttpResponse.of(200)), "EntityUtils.toString(response.entity)"],
      [() => EntityUtils.consume(BasicHttpResponse.of(200)), "EntityUtils.consume(response.entity)"],
      [() => EntityUtils.toJson(new Response("1")), "json()"],
    ];
    for (const [mistake, advice] of rejected) await assertRejects(mistake, TypeError, advice);
  });
});

describe("ContentType.parse", () => {
  it("skips junk, in which a quote opens nothing", async () => {
    for (const junk of [';";', ';"";', "; ;", ";a b;", ";(;"]) {
      assertEquals([`${ContentType.parse(`a/b${junk}`)}`, `${ContentType.parse(`a/b${junk}c="d"`)}`], [
        "a/b",
        "a/b; c=d",
      ]);
    }
    assertEquals(await EntityUtils.toString(new ByteArrayEntity(bytes("\xe9"), 'a/b;";charset=latin1')), "é");
  });

  it("gives only what can be written, and reads back the same", () => {
    const parts = [";", "; a=", '"', "\\", " ", "b", "=", "\r\n", "\0", "Ω", "é", "<", ">", ","];
    holds([stringOf(parts, { maxLength: 7 })], (rest) => {
      let type;
      try {
        type = ContentType.parse(`a/b${rest}`);
      } catch (error) {
        return assertEquals(error instanceof ParseError, true);
      }
      assertEquals(ContentType.parse(`${type}`).parameters, type.parameters);
    }, 5000);
    assertThrows(() => ContentType.parse('a/b; c="Ω"'), ParseError, "U+00FF");
  });
});
