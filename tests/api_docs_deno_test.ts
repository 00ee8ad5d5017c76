import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { output } from "./support/machine.ts";

const CATEGORIES = [
  "Start here",
  "Buffers",
  "Readers",
  "Headers",
  "Bodies",
  "Messages",
  "Codec",
  "Connections",
  "Fetch",
  "Server",
  "Client",
  "Interceptors",
  "TLS and proxies",
  "Errors",
  "Shared types",
];

let loading;

/** Gives what `deno doc` shows of the entries, which is also what its HTML and JSR show. */
const symbols = () =>
  loading ??= output("deno", ["doc", "--json", "mod.ts", "lib/net/mod.ts"])
    .then((json) => Object.values(JSON.parse(json).nodes).flatMap((module) => module.symbols));

const categoriesOf = ({ declarations }) =>
  declarations.flatMap(({ jsDoc }) => jsDoc?.tags ?? []).filter(({ kind }) => kind === "category").map(({ doc }) =>
    doc
  );

/** A tag that does not start its line stays in the text, and has no effect. */
const isInternal = ({ jsDoc }) => /@internal|"kind":"internal"/.test(JSON.stringify(jsDoc ?? {}));

describe("the API reference", () => {
  it("puts every public name in one known category", async () => {
    const all = await symbols();
    assert(all.length > 200);
    const wrong = all.filter((symbol) => {
      const [category, ...others] = new Set(categoriesOf(symbol));
      return !CATEGORIES.includes(category) || others.length > 0;
    });
    assertEquals(wrong.map(({ name }) => name), []);
  });

  it("starts a newcomer with ten names", async () => {
    assertEquals((await symbols()).filter((symbol) => categoriesOf(symbol).includes("Start here")).length, 10);
  });

  it("shows no member that is marked @internal", async () => {
    const members = (await symbols()).flatMap(({ name, declarations }) =>
      declarations.flatMap(({ def }) => [def?.constructors, def?.properties, def?.methods].flatMap((it) => it ?? []))
        .map((member) => ({ ...member, name: `${name}.${member.name}` }))
    );
    assert(members.length > 500);
    assertEquals(members.filter(isInternal).map(({ name }) => name), []);
  });
});
