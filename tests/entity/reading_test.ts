import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { equals } from "@std/bytes";
import { describe, it } from "@std/testing/bdd";
import { randomBytes } from "node:crypto";
import {
  BasicHttpRequest,
  BufferedHttpEntity,
  ByteArrayEntity,
  CharacterCodingError,
  ContentTooLongError,
  EntityUtils,
  HttpEntity,
  HttpEntityWrapper,
  InputStreamEntity,
  JsonEntity,
  ParseError,
  ProtocolError,
} from "@wirekit/core";
import { contentFaultStatus } from "../../lib/entity/content_fault.ts";
import { sleep } from "../support/peers.ts";
import { bytes, streamOf, text } from "../support/wire.ts";

const URL_ENCODED = "application/x-www-form-urlencoded";
const MULTIPART = "multipart/form-data; boundary=B";
const entityOf = (wire, contentType) => new ByteArrayEntity(bytes(wire), { contentType });
const part = (parameters, content = "v") =>
  `--B\r\nContent-Disposition: form-data; ${parameters}\r\n\r\n${content}\r\n`;

const fieldsOf = (form) =>
  Promise.all(
    [...form].map(async ([name, value]) =>
      typeof value === "string" ? [name, value] : [name, value.name, text(await value.arrayBuffer())]
    ),
  );
const formOf = async (wire, type) => await fieldsOf(await EntityUtils.toFormData(entityOf(wire, type)));

describe("JSON", () => {
  it("goes there and back, and may start with a byte-order mark", async () => {
    const value = { a: ["é😀\ud800", null, 1.5] };
    assertEquals(await EntityUtils.toJson(new JsonEntity(value)), value);
    assertEquals(await EntityUtils.toJson(new InputStreamEntity(streamOf("\xef\xbb", "\xbf[1]"))), [1]);
    assertEquals(new JsonEntity(1, { chunked: true }).contentType.value, "application/json");
  });

  it("is refused if it is malformed, missing, too long or unwritable", async () => {
    const error = await assertRejects(() => EntityUtils.toJson(entityOf("{")), ParseError, "as JSON");
    assert(error.cause instanceof SyntaxError);
    await assertRejects(() => EntityUtils.toJson(null), ParseError, "empty");
    await assertRejects(() => EntityUtils.toJson(entityOf("[1]"), { maxLength: 2 }), ContentTooLongError);
    for (const value of [undefined, () => {}, 1n]) assertThrows(() => new JsonEntity(value), TypeError);
  });
});

describe("a form", () => {
  it("that is URL-encoded reads as URLSearchParams reads it", async () => {
    for (const wire of ["", "a=1&a=2", "a+b=%C3%a9+%2B", "&&a&=&=b&c==d&", "a=%&b=%4&c=%zz%41", "a=%26%3D"]) {
      assertEquals(await formOf(wire, URL_ENCODED), [...new URLSearchParams(wire)], wire);
    }
    assertEquals(await formOf("a=%E9", `${URL_ENCODED}; charset=latin1`), [["a", "é"]]);
    assertEquals([...await EntityUtils.toFormData(null)], []);
  });

  it("that is multipart is written and read as the runtime does it", async () => {
    const form = new FormData();
    const content = `\r\n--\r\n\r\n${text(randomBytes(100_000))}\r`;
    form.append("é", "a\r\nΩ");
    form.append("empty", "");
    form.append("file", new File([bytes(content)], "naïve x.bin", { type: "image/png" }));
    const expected = [["é", "a\r\nΩ"], ["empty", ""], ["file", "naïve x.bin", content]];

    const { entity } = BasicHttpRequest.of("POST", "/", form);
    const written = await EntityUtils.toByteArray(entity);
    assertEquals([entity.isRepeatable, entity.contentLength], [true, written.length]);
    const headers = { "Content-Type": entity.contentType.value };
    assertEquals(await fieldsOf(await new Response(written, { headers }).formData()), expected);

    const theirs = new Response(form);
    const read = await EntityUtils.toFormData(new InputStreamEntity(theirs.body, theirs.headers.get("content-type")));
    assertEquals([await fieldsOf(read), read.get("file").type], [expected, "image/png"]);
  });

  it("keeps a name from breaking out of its header", async () => {
    const form = new FormData();
    form.append('a"; filename="b\r\nX: \\', "v");
    assertEquals([...await EntityUtils.toFormData(BasicHttpRequest.of("POST", "/", form).entity)], [...form]);
  });

  it("may have a preamble, padding, an epilogue and any spelling of names", async () => {
    const wire = `junk\r\n${part("NAME=a")}${part('name="b\\"c"; filename="C:\\d; e"')}${
      part("name=e; filename=x; filename*=UTF-8''%CE%A9")
    }--B \t\r\ncontent-type: text/plain; charset=latin1\r\nContent-Disposition: form-data;\r\n name=f\r\n\r\n\xe9\r\n--B--junk`;
    assertEquals(await formOf(wire, MULTIPART), [["a", "v"], ['b"c', "C:\\d; e", "v"], ["e", "Ω", "v"], ["f", "é"]]);
    assertEquals(await formOf("--B--", MULTIPART), []);
  });

  it("is refused wherever it is cut off, or if it is malformed", async () => {
    const whole = `${part("name=a")}${part("name=b")}--B--`;
    const bad = [`${part("x=y")}--B--`, `${part('name="a')}--B--`, "--B\r\nA: b\r\n--B--", `--Bx${whole.slice(3)}`];
    for (const wire of [...bad, ...Array.from(whole, (_, length) => whole.slice(0, length))]) {
      await assertRejects(() => formOf(wire, MULTIPART), ParseError, "multipart form");
    }
    await assertRejects(() => formOf(whole, "multipart/form-data"), ParseError, "boundary");
    await assertRejects(() => formOf("a=%FF", URL_ENCODED), CharacterCodingError);
    assertEquals((await assertRejects(() => formOf("{}", "application/json"), ProtocolError)).status, 415);
  });
});

describe("reading an entity", () => {
  it("decodes windows-1252", async () => {
    assertEquals(await EntityUtils.toString(entityOf("\x80\x93", "text/plain; charset=windows-1252")), "€“");
  });

  it("keeps large and small chunks in order, from a source that reuses its array", async () => {
    const payload = randomBytes(30_000);
    function* pieces() {
      const shared = new Uint8Array(9000);
      let at = 0;
      for (const size of [1, 9000, 9000, 0, 5, 7, 9000, 2987]) {
        shared.set(payload.subarray(at, at += size));
        yield shared.subarray(0, size);
      }
    }
    const read = await EntityUtils.toByteArray(new InputStreamEntity(pieces()));
    assert(equals(read, payload) && read.buffer.byteLength === payload.length);
  });

  it("leaves no rejection unheard when a generator throws in its finally", async () => {
    let count = 0;
    const fail = () => {
      count++;
      throw new Error("in finally");
    };
    async function* generate() {
      try {
        for (;;) yield bytes("ab");
      } finally {
        fail();
      }
    }
    class Generated extends HttpEntity {
      [Symbol.asyncIterator] = generate;
    }
    const makers = [
      () => new InputStreamEntity(generate()),
      () => new InputStreamEntity(generate(), 5),
      () => new HttpEntityWrapper(new InputStreamEntity(generate())),
    ];
    for (const make of makers) {
      const chunks = make()[Symbol.asyncIterator]();
      await chunks.next();
      await chunks.return();
      const entity = make();
      const reader = entity.content.getReader();
      await reader.read();
      reader.releaseLock();
      entity.close();
    }
    await assertRejects(() => EntityUtils.toString(new Generated(), { maxLength: 3 }), ContentTooLongError);
    await sleep(20);
    assertEquals(count, 7);
  });

  it("blames a fault on that entity alone, through any wrapper", async () => {
    const cases = [
      [(it) => EntityUtils.toString(it), "\xff", undefined, 400],
      [(it) => EntityUtils.toString(it), "a", "a/b; charset=made-up", 415],
      [(it) => EntityUtils.toString(it, "made-up"), "a", undefined, undefined],
      [(it) => EntityUtils.toString(it, { maxLength: 1 }), "ab", undefined, 413],
      [(it) => EntityUtils.toJson(it), "{", undefined, 400],
      [(it) => EntityUtils.toFormData(it), "a=%FF", URL_ENCODED, 400],
      [(it) => EntityUtils.toFormData(it), "--B", MULTIPART, 400],
      [(it) => EntityUtils.toFormData(it), "a", "a/b", 415],
    ];
    for (const [read, wire, type, status] of cases) {
      const entity = entityOf(wire, type);
      const error = await assertRejects(() => read(new BufferedHttpEntity(entity)));
      const suspects = [entity, new HttpEntityWrapper(entity), entityOf(wire, type), null];
      assertEquals(suspects.map((it) => contentFaultStatus(error, it)), [status, status, undefined, undefined], wire);
    }
    assertEquals(contentFaultStatus("text", null), undefined);
  });
});
