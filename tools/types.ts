// Writes types/, a file of public declarations for each entry, or with --check fails if it is out of date.
// It is committed because Bun installs a git URL without running `prepare`.   deno task types
import { readdirSync, readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import type { Declaration, Statement } from "./declarations.ts";
import { replaceFolder } from "./pack.mjs";
import { type EntryName, type Item, publicApi } from "./public_api.ts";

const HEADER = "// Written by `deno task types`.";
const OPTIONAL = "// @ts-ignore: a program without the types of Node can still use the rest.";
const EXAMPLE = /(?:^ *\*\n)?^ *\* @example[^]*?\* ```\n/gm;

const items = publicApi();

function textOf({ doc, code }: Statement, indent: string): string {
  // What a member overrides may have been left out.
  return `${doc && `${indent}${doc.replace(EXAMPLE, "")}\n`}${indent}${code.replace(/^([a-z ]*)override /, "$1")}`;
}

function declare({ doc, code, members }: Declaration, isExported: boolean): string {
  const head = textOf({ doc, code: isExported ? `export ${code}` : code }, "");
  return members ? [`${head} {`, ...members.map((member) => textOf(member, "  ")), "}"].join("\n") : head;
}

/** Names items in a statement for each file that declares some of them. */
function linksTo(verb: string, linked: Item[]): string[] {
  return Array.from(
    Map.groupBy(linked, ({ entry }) => entry),
    ([entry, own]) => `${verb} { ${own.map(({ name }) => name).join(", ")} } from "./${entry}.js";`,
  );
}

function fileOf(entry: EntryName): string {
  const own = new Set(items.filter((item) => item.entry === entry && item.exportedBy.length > 0));
  // What is not exported cannot be imported, so each file that needs it has a copy.
  for (const { needs } of own) for (const other of needs) if (other.exportedBy.length === 0) own.add(other);
  const others = items.filter((item) => !own.has(item));
  const links = [
    ...Array.from(new Set([...own].flatMap(({ imports }) => [...imports])), (line) => `${OPTIONAL}\n${line}`),
    ...linksTo("import", others.filter((item) => [...own].some(({ needs }) => needs.has(item)))),
    ...linksTo("export", others.filter(({ exportedBy }) => exportedBy.includes(entry))),
  ];
  const declarations = [...own].flatMap(({ declarations, exportedBy }) =>
    declarations.map((declaration) => declare(declaration, exportedBy.length > 0))
  );
  // Without a list of exports, a declaration file exports all that it holds.
  return `${[[HEADER, ...links].join("\n"), ...declarations, "export {};"].join("\n\n")}\n`;
}

const files = new Map([
  ...new Set(items.map(({ entry }) => entry)).values().map((entry) => [`${entry}.d.ts`, fileOf(entry)] as const),
  ["inspect.d.ts", `${HEADER}\nexport {};\n`],
]);

if (Deno.args.includes("--check")) {
  const written = new Map(readdirSync("types").map((name) => [name, readFileSync(`types/${name}`, "utf8")]));
  if (!isDeepStrictEqual(written, files)) {
    console.error("types/ is out of date: run `deno task types`");
    Deno.exitCode = 1;
  }
} else {
  replaceFolder("types", files);
}
