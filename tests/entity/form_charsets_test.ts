import { assert, assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { ByteArrayEntity, CharacterCodingError, EntityUtils } from "@wirekit/core";
import { contentFaultStatus } from "../../lib/entity/content_fault.ts";
import { bytes, text } from "../support/wire.ts";

const URL_ENCODED = "application/x-www-form-urlencoded";
const encoded = (wire, parameters = "") => new ByteArrayEntity(bytes(wire), { contentType: URL_ENCODED + parameters });
const part = (parameters, content, type) =>
  `--B\r\nContent-Disposition: form-data; ${parameters}\r\n${
    type ? `Content-Type: ${type}\r\n` : ""
  }\r\n${content}\r\n`;
const multipart = (...parts) =>
  new ByteArrayEntity(bytes(`${parts.join("")}--B--`), { contentType: "multipart/form-data; boundary=B" });
const WESTERN = part("name=_charset_", "windows-1252");

const fieldsOf = async (entity, options) =>
  await Promise.all(
    [...await EntityUtils.toFormData(entity, options)].map(async ([name, value]) =>
      typeof value === "string" ? [name, value] : [name, value.name, text(await value.arrayBuffer())]
    ),
  );

describe("the charset of a form", () => {
  it("is the one that _charset_ names, before or after the other fields", async () => {
    assertEquals(await fieldsOf(encoded("_charset_=windows-1252&name=Ren%E9")), [
      ["_charset_", "windows-1252"],
      ["name", "René"],
    ]);
    assertEquals((await fieldsOf(encoded("%E9=%80&_charset_=windows-1252"), { defaultCharset: "utf-8" }))[0], [
      "é",
      "€",
    ]);
    assertEquals(
      await fieldsOf(multipart(part('name="\xe9"', "\x80"), part("name=f; filename=\x80", "\xff"), WESTERN)),
      [
        ["é", "€"],
        ["f", "€", "\xff"],
        ["_charset_", "windows-1252"],
      ],
    );
  });

  it("is first that of the part, and then that of the content type", async () => {
    const own = part("name=a", "\xc3\xa9", "text/plain; charset=utf-8");
    assertEquals((await fieldsOf(multipart(own, WESTERN)))[0], ["a", "é"]);
    assertEquals((await fieldsOf(encoded("a=%C3%A9&_charset_=windows-1252", "; charset=utf-8")))[0], ["a", "é"]);
  });

  it("is the default if _charset_ names none that the form can be in", async () => {
    for (const label of ["", "made-up", "UTF-16", "utf-16le"]) {
      assertEquals((await fieldsOf(encoded(`a=%C3%A9&_charset_=${label}`)))[0], ["a", "é"], label);
    }
  });

  it("must be told for text that is not UTF-8, or the error names the field and the option", async () => {
    const cases = [
      [() => encoded("a=1&who=Ren%E9"), 'the field "who"'],
      [() => encoded("caf%E9=1"), 'the name of the field "café"'],
      [() => multipart(part("name=who", "Ren\xe9\r\n\t")), 'the field "who"'],
      [() => multipart(part("name=who", "Ren\xe9", "text/plain")), 'the field "who"'],
      [() => multipart(part("name=who", '"Ren\xe9"', "application/json")), 'the field "who"'],
    ];
    for (const [make, field] of cases) {
      const entity = make();
      const error = await assertRejects(() => EntityUtils.toFormData(entity), CharacterCodingError, field);
      assert(error.message.includes("defaultCharset"));
      assertEquals(contentFaultStatus(error, entity), 400);
      assert(`${await fieldsOf(make(), { defaultCharset: "latin1" })}`.includes("é"));
    }
    const unknown = multipart(part("name=a", "b", "text/plain; charset=made-up"));
    const error = await assertRejects(() => EntityUtils.toFormData(unknown), CharacterCodingError, "unknown");
    assertEquals(contentFaultStatus(error, unknown), 415);
  });
});

describe("a part without a filename", () => {
  it("is a File if it is binary, whatever the charset of the form", async () => {
    const cases = [["\x89PNG", "image/png"], ["\0\x01", "application/octet-stream"], ["\xff\0\xfe", undefined]];
    for (const [content, type] of cases) {
      for (const other of ["", WESTERN]) {
        const file = (await EntityUtils.toFormData(multipart(part("name=a", content, type), other))).get("a");
        assertEquals([file.name, file.type, text(await file.arrayBuffer())], [
          "blob",
          type ?? "application/octet-stream",
          content,
        ]);
      }
    }
  });

  it("is a string if it is text, whatever its type", async () => {
    for (const type of ["application/json", "application/octet-stream", "application/yaml", undefined]) {
      assertEquals(await fieldsOf(multipart(part("name=a", '"\xc3\xa9"\r\n', type))), [["a", '"é"\r\n']]);
    }
    assertEquals(await fieldsOf(multipart(part("name=a", "\0"))), [["a", "\0"]]);
  });
});

describe("an upload", () => {
  it("is kept, whatever its name", async () => {
    const names = {
      'filename="Ren\xe9.txt"': "René.txt",
      "filename*=windows-1252''%80.txt": "€.txt",
      "filename*=UTF-8''%FF; filename=plain": "plain",
      "filename*=made-up''Ren%E9": "René",
      "filename*=UTF-8''100%": "100%",
      "filename*=UTF-8''\xc3\xa9": "é",
      "filename*=Ren%C3%A9": "René",
      'filename=5".txt': '5".txt',
      'filename="open': '"open',
    };
    for (const [parameters, name] of Object.entries(names)) {
      assertEquals(await fieldsOf(multipart(part(`name=f; ${parameters}`, "\xff"))), [["f", name, "\xff"]], parameters);
    }
    assertEquals(await fieldsOf(multipart(part("name=\xe9; filename=a", "b"))), [["é", "a", "b"]]);
  });
});
