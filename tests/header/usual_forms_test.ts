// The usual spellings take shorter ways through the parser and the formatter, which must end where the long ones do.
import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { BasicHeaderValueFormatter, ContentType } from "@wirekit/core";

const CHARACTERS = [...Array.from({ length: 0x101 }, (_, code) => String.fromCharCode(code)), "\u0122", "\u0161"];

function outcomeOf(work) {
  try {
    return work();
  } catch (error) {
    return error.name;
  }
}

describe("a usual form with any one character put in", () => {
  it("is parsed as a Content-Type as it is after a blank, which only the full grammar reads", () => {
    const parsed = (text) =>
      outcomeOf(() => {
        const { mimeType, parameters } = ContentType.parse(text);
        return JSON.stringify([mimeType, parameters]);
      });
    const usual = 'a/b; charset=c;d="e"';
    for (let at = 0; at <= usual.length; at++) {
      for (const character of CHARACTERS) {
        for (const rest of [usual.slice(at), ""]) {
          const text = usual.slice(0, at) + character + rest;
          assertEquals(parsed(text), parsed(` ${text}`), JSON.stringify(text));
        }
      }
    }
  });

  it("is formatted as an element as an instance of the formatter does it", () => {
    const formatted = (element, formatter) =>
      outcomeOf(() => BasicHeaderValueFormatter.formatHeaderElement(element, false, formatter));
    for (const text of ["", ...CHARACTERS]) {
      for (
        const [name, value] of [[text, "b"], ["a", text], ["a", `b${text}`], ["a", `b ${text}`], [`a${text}`, null]]
      ) {
        const element = { name: "x/y", value: null, parameters: [{ name, value }] };
        assertEquals(
          formatted(element),
          formatted(element, BasicHeaderValueFormatter.INSTANCE),
          JSON.stringify(element),
        );
      }
    }
  });
});
