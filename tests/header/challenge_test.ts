import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { parseChallenges, ParseError, toWebHeaders } from "@wirekit/core";
import { holds, stringOf } from "../support/property.ts";
import { pairs } from "../support/wire.ts";

const read = (value) => parseChallenges(value).map((it) => [it.scheme, it.token68, ...pairs(it.parameters)]);

describe("parseChallenges", () => {
  it("reads the example of RFC 9110, section 11.6.1", () => {
    assertEquals(read('Basic realm="simple", Newauth realm="apps", type=1, title="Login to \\"apps\\""'), [
      ["Basic", null, ["realm", "simple"]],
      ["Newauth", null, ["realm", "apps"], ["type", "1"], ["title", 'Login to "apps"']],
    ]);
  });

  it("tells a token68 from a parameter, and a scheme from both", () => {
    assertEquals(read(' , NTLM,Negotiate a/b+c== ,, Bearer x=, Digest a = b , c\t=\t"d, E f=g", h=, Last'), [
      ["NTLM", null],
      ["Negotiate", "a/b+c=="],
      ["Bearer", "x="],
      ["Digest", null, ["a", "b"], ["c", "d, E f=g"], ["h", ""]],
      ["Last", null],
    ]);
    assertEquals([read(""), read("Bearer realm=https://a/b?c=d")], [[], [["Bearer", null, [
      "realm",
      "https://a/b?c=d",
    ]]]]);
  });

  it("refuses what is malformed, and says where", () => {
    const cases = [["realm=a", 5], ['A b="c', 6], ['A b="c\\', 7], ["A b c", 4], ["A b==, c=d", 8], ['A b="c"d', 7], [
      '"A"',
      0,
    ]];
    for (const [value, offset] of cases) {
      assertEquals(assertThrows(() => parseChallenges(value), ParseError).offset, offset, value);
    }
    assertThrows(() => parseChallenges(null), TypeError);
  });

  it("reads back any quoted value", () => {
    holds([stringOf(["a", " ", ",", "=", '"', "\\", "é"], { maxLength: 8 })], (value) => {
      assertEquals(read(`A b="${value.replace(/["\\]/g, "\\$&")}", C`), [["A", null, ["b", value]], ["C", null]]);
    }, 500);
  });
});

describe("toWebHeaders", () => {
  it("joins Cookie lines with a semicolon, and others with a comma", () => {
    const list = [["Cookie", "a=1"], ["X", "1"], ["cookie", "b=2"], ["X", "2"]].map(([name, value]) => ({
      name,
      value,
    }));
    assertEquals([...toWebHeaders(list)], [["cookie", "a=1; b=2"], ["x", "1, 2"]]);
  });
});
