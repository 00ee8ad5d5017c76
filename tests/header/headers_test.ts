import { assert, assertEquals, assertFalse, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  BasicHeader,
  BasicHeaderElement,
  BasicNameValuePair,
  BasicTokenIterator,
  IllegalStateError,
  ParseError,
  ProtocolError,
  toHeaderList,
  toHeaderPairs,
  toWebHeaders,
} from "@wirekit/core";
import { itMatchesVectors } from "../support/vectors.ts";

const headersOf = (...values) => values.map((value) => new BasicHeader("X", value));

describe("BasicTokenIterator", () => {
  itMatchesVectors("agrees with HttpCore", "tokens", ({ values, tokens, throws }) => {
    const list = () => [...new BasicTokenIterator(headersOf(...values))];
    if (throws) assertThrows(list, ParseError);
    else assertEquals(list(), tokens);
  });

  it("steps by hand, and gives the tokens before a fault", () => {
    const tokens = new BasicTokenIterator(headersOf("a,", "", "b c"));
    assertEquals([tokens.hasNext(), tokens.hasNext(), tokens.nextToken(), tokens.nextToken()], [true, true, "a", "b"]);
    assertEquals(assertThrows(() => tokens.nextToken(), ParseError, "Expected a separator").offset, 2);
    assertThrows(() => new BasicTokenIterator([]).nextToken(), IllegalStateError);
  });

  it("follows the hooks of a subclass", () => {
    class Paths extends BasicTokenIterator {
      isTokenSeparator = (char) => char === ";";
      isWhitespace = (char) => char === "@";
      isHttpSeparator = (char) => char !== "/" && super.isHttpSeparator(char);
      createToken = (value, start, end) => value.slice(start, end).toUpperCase();
    }
    assertEquals([...new Paths(headersOf("a/b@;@c"))], ["A/B", "C"]);
  });
});

describe("pairs and elements", () => {
  it("are equal, and hash alike, by content", () => {
    const make = (value, parameter) => new BasicHeaderElement("a", value, [new BasicNameValuePair("p", parameter)]);
    assert(make("1", "x").equals(make("1", "x")));
    for (const other of [make(null, "x"), make("1", ""), new BasicHeaderElement("a", "1"), "a=1; p=x"]) {
      assertFalse(make("1", "x").equals(other));
    }
    assertEquals(new Set([make("1", "x"), make("1", "x"), make("1", "y")].map((it) => it.hashCode())).size, 2);
    assertEquals(new Set(["x", "x", "y"].map((it) => make("1", it).getParameter(0).hashCode())).size, 2);
  });

  it("keep their own copy of the parameters", () => {
    const parameters = [{ name: "p", value: "1" }];
    const element = new BasicHeaderElement("a", null, parameters);
    parameters.pop().value = "2";
    assertEquals([`${element}`, element.parameterCount, element.getParameterByName("q")], ["a; p=1", 1, null]);
    assertThrows(() => element.getParameter(1), RangeError);
    assertThrows(() => new BasicNameValuePair(null), TypeError);
  });
});

describe("header lists", () => {
  it("come from and go to web Headers and pairs", () => {
    const list = toHeaderList([["Set-Cookie", "a=1"], { name: "B", value: "caf\xe9" }, ["set-cookie", "b=2"]]);
    assertEquals(toHeaderPairs(list), [["Set-Cookie", "a=1"], ["B", "caf\xe9"], ["set-cookie", "b=2"]]);
    assertEquals(toHeaderPairs(toHeaderList(toWebHeaders(list))), [["b", "caf\xe9"], ["set-cookie", "a=1"], [
      "set-cookie",
      "b=2",
    ]]);
    assertEquals(toHeaderPairs(toHeaderList({ name: "n", value: "v" })), [["name", "n"], ["value", "v"]]);
    assertThrows(() => toWebHeaders(headersOf("a\r\n")), ProtocolError);
  });
});
