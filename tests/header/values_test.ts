import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import {
  BasicHeaderElement,
  BasicHeaderValueFormatter as Formatter,
  BasicHeaderValueParser as Parser,
  CharacterCodingError,
  CharArrayBuffer,
  formatExtendedValue,
  formatSetCookie,
  ParseError,
  parseExtendedValue,
  ParserCursor,
  parseSetCookie,
  ProtocolError,
} from "@wirekit/core";
import { holds, stringOf } from "../support/property.ts";
import { itMatchesVectors } from "../support/vectors.ts";
import { pairs } from "../support/wire.ts";

const plain = (elements) =>
  elements.map(({ name, value, parameters }) => ({ name, value, parameters: pairs(parameters) }));
const names = (value) => Parser.parseElements(value).map(({ name }) => name);

describe("header values", () => {
  itMatchesVectors("parse and format as in HttpCore", "header-values", ({ input, elements, formatted, quoted }) => {
    const parsed = Parser.parseElements(input);
    assertEquals(plain(parsed), elements);
    assertEquals(plain(Parser.INSTANCE.parseElements(new CharArrayBuffer().append(input))), elements);
    for (const formatter of [null, new Formatter()]) {
      assertEquals([false, true].map((quote) => Formatter.formatElements(parsed, quote, formatter)), [
        formatted,
        quoted,
      ]);
    }
  });

  it("have no parameter after a trailing semicolon", () => {
    assertEquals(pairs(Parser.parseHeaderElement("text/csv; charset=utf-8;").parameters), [["charset", "utf-8"]]);
  });

  it("may hold bare slashes, which are quoted when formatted", () => {
    const element = Parser.parseHeaderElement("multipart/related; boundary=ab/cd; type=text/xml");
    assertEquals(Formatter.formatHeaderElement(element), 'multipart/related; boundary="ab/cd"; type="text/xml"');
  });

  it("let a backslash escape any character, and a quote run to the end", () => {
    assertEquals(
      ['a="\\x\\\\\\""', 'a="b, c', 'a="b\\', "a= b \t c "].map((it) => Parser.parseNameValuePair(it).value),
      ['x\\"', "b, c", "b\\", "b c"],
    );
  });

  it("keep a link's target and an entity tag whole", () => {
    const link = '<https://a.example/?x=1,2;y>; rel=next, </b>; title="c, d"';
    assertEquals([names(link), Formatter.formatElements(Parser.parseElements(link))], [[
      "<https://a.example/?x=1,2;y>",
      "</b>",
    ], link]);
    assertEquals([names('W/"a,b=", "c"'), names("<a, b>, <,<")], [['W/"a,b="', '"c"'], ["<a", "b>", "<", "<"]]);
  });

  it("are parsed only within the cursor", () => {
    const cursor = new ParserCursor(2, 11);
    assertEquals([pairs(Parser.INSTANCE.parseParameters("x a=1;b,c=23", cursor)), cursor.pos], [[["a", "1"], [
      "b",
      null,
    ]], 8]);
    assertEquals([Parser.INSTANCE.parseNameValuePair("x a=1;b,c=23", cursor).value, cursor.atEnd], ["2", true]);
    assertEquals(Formatter.formatParameters(Parser.parseParameters("a=1 ;b")), "a=1; b");
    assertThrows(() => Parser.INSTANCE.parseElements("short", cursor), RangeError);
    assertThrows(() => cursor.updatePos(1), RangeError);
  });

  it("read back as they were formatted", () => {
    const name = stringOf("ab*-", { minLength: 1 });
    const value = fc.option(stringOf('a \t,;="\\<>\xe9\xa0\x01'));
    const element = fc.record({ name, value, parameters: fc.array(fc.record({ name, value }), { maxLength: 3 }) });
    holds(
      [fc.array(element), fc.boolean()],
      (elements, quote) =>
        assertEquals(plain(Parser.parseElements(Formatter.formatElements(elements, quote))), plain(elements)),
    );
  });

  it("are quoted alike by the static and the instance methods, for every character", () => {
    for (let code = 1; code < 256; code++) {
      const pair = { name: "a", value: String.fromCharCode(code).replace(/[\r\n]/, "") };
      assertEquals(Formatter.formatNameValuePair(pair), `${Formatter.INSTANCE.formatNameValuePair(null, pair)}`);
    }
  });

  it("refuse text that would change their structure, and leave the buffer", () => {
    const buffer = new CharArrayBuffer().append("kept");
    const elements = [["a, b"], ["a=b"], ['"open'], ["a", "x\r\ny"], ["a", "Ω"], ["a", "\0"], ["a", null, [{
      name: "p;q",
      value: null,
    }]]];
    for (const parts of elements) {
      assertThrows(
        () =>
          Formatter.INSTANCE.formatElements(buffer, [new BasicHeaderElement("ok"), new BasicHeaderElement(...parts)]),
        ProtocolError,
      );
    }
    assertEquals(buffer.toString(), "kept");
  });

  it("are formatted through the hooks of a subclass", () => {
    class Custom extends Formatter {
      isSeparator = (char) => char === "!";
      isUnsafe = (char) => char === "$";
      doFormatValue(buffer, value, quote) {
        super.doFormatValue(buffer, Formatter.formatNameValuePair({ name: value, value: null }).toUpperCase(), quote);
      }
    }
    assertEquals(Formatter.formatNameValuePair({ name: "a", value: "x!$" }, false, new Custom()), 'a="X!\\$"');
    assertEquals(new Custom().formatParameters(null, [{ name: "a", value: "x" }]).toString(), "a=X");
  });
});

describe("extended values", () => {
  it("are read, and written without quotes", () => {
    const header = "attachment; filename*=UTF-8''na%C3%AFve.txt";
    const element = Parser.parseHeaderElement(header);
    assertEquals(parseExtendedValue(element.getParameterByName("filename*").value).value, "naïve.txt");
    assertEquals(Formatter.formatHeaderElement(element, true), header);
    assertEquals(parseExtendedValue("iso-8859-1'en'%A3%80"), { value: "£\x80", language: "en" });
    assertEquals(formatExtendedValue("'(*)\r\n", "de-CH"), "UTF-8'de-CH'%27%28%2A%29%0D%0A");
    holds(
      [fc.string({ unit: "binary" })],
      (value) => assertEquals(parseExtendedValue(formatExtendedValue(value)).value, value),
    );
  });

  it("name their faults", () => {
    for (const bad of ["naive.txt", "KOI8-R''a", "UTF-8''%C", "UTF-8''%C3", "UTF-8''é"]) {
      assertThrows(() => parseExtendedValue(bad), ParseError);
    }
    assertThrows(() => formatExtendedValue("\ud800"), CharacterCodingError);
    assertThrows(() => formatExtendedValue("a", "en'"), ProtocolError);
  });
});

describe("Set-Cookie", () => {
  it("keeps the comma of a date, and quotes", () => {
    const value = 'id="a,b=="; Expires=Wed, 21 Oct 2099 07:28:00 GMT; HttpOnly';
    const cookie = parseSetCookie(` ${value};`);
    assertEquals([cookie.value, pairs(cookie.parameters)], ['"a,b=="', [["Expires", "Wed, 21 Oct 2099 07:28:00 GMT"], [
      "HttpOnly",
      null,
    ]]]);
    assertEquals(formatSetCookie(cookie), value);
  });

  it("lets no value add an attribute or a line", () => {
    for (const value of ["a; Domain=b", "a\r\nb"]) {
      assertThrows(() => formatSetCookie(new BasicHeaderElement("id", value)), ProtocolError);
    }
  });
});
