// Finds what each entry of the package declares for its users, from which `api` and `types` write their files.
import { dirname, join } from "node:path/posix";
import { type Declaration, namesIn, parseDeclarations, type Statement } from "./declarations.ts";
import { packedFiles } from "./pack.mjs";

/** The entries, each after those that it builds on: the name of its file in types/, and its path in the package. */
const ENTRIES = { buffer: "lib/buffer/mod.d.ts", core: "mod.d.ts", net: "lib/net/mod.d.ts" };

/** The name of an entry. */
export type EntryName = keyof typeof ENTRIES;

/** All that has one name: the overloads of a function, or a type and a value. */
export interface Item {
  name: string;
  declarations: Declaration[];
  /** The first entry that exports it or, if none does, needs it. */
  entry: EntryName;
  /** The entries that export it. */
  exportedBy: EntryName[];
  /** The other items that its declarations name. */
  needs: Set<Item>;
  /** The statements that import what it names from outside the package. */
  imports: Set<string>;
}

/** Where a name is declared. */
interface Place {
  path: string;
  name: string;
}

const files = new Map(
  [...packedFiles(Deno.execPath())].filter(([path]) => path.endsWith(".d.ts") && !path.startsWith("tools/"))
    .map(([path, source]) => [path, parseDeclarations(`./${path.split("/").at(-1)}`, source)]),
);

const pathOf = (importer: string, from: string) => join(dirname(importer), from.replace(/\.js$/, ".d.ts"));
const isInternal = ({ doc }: Statement) => doc.includes("@internal");
const isConstructor = ({ code }: Statement) => /^(?:\w+ )?constructor\(/.test(code);

/** Follows re-exports down to declarations. */
function exportsOf(path: string): Map<string, Place> {
  return new Map(
    files.get(path)!.reexports.flatMap(({ name, alias, from }): [string, Place][] => {
      const source = pathOf(path, from);
      if (alias === "*") return [...exportsOf(source)];
      // What no entry needs is left out of the files, so that a name may lead nowhere.
      const place = source === path ? placeOf(path, name) : exportsOf(source).get(name);
      return place ? [[alias, place]] : [];
    }),
  );
}

/** Finds what a name stands for in a file, unless that is a global or comes from outside the package. */
function placeOf(path: string, name: string): Place | undefined {
  const { declarations, imports } = files.get(path)!;
  if (declarations.some((declaration) => declaration.name === name)) return { path, name };
  const link = imports.find(({ alias, from }) => alias === name && from.startsWith("."));
  if (link && link.name !== name) throw new Error(`Cannot use ${name} in a public type of ${path}: import it by name`);
  return link && exportsOf(pathOf(path, link.from)).get(name);
}

const declarationsAt = ({ path, name }: Place) => files.get(path)!.declarations.filter((it) => it.name === name);

/** Leaves out the members that are not for users, and a base class that has no other. */
function publicPartOf(declaration: Declaration, path: string): Declaration {
  if (!declaration.members) return declaration;
  const members = declaration.members.filter((it) =>
    !isInternal(it) && (isConstructor(it) || !/^(?:private |#)/.test(it.code))
  );
  // A class that shows no constructor would seem to have one without arguments.
  if (declaration.members.some(isConstructor) && !members.some(isConstructor)) {
    members.unshift({ doc: "", code: "protected constructor();" });
  }
  const code = declaration.code.replace(/ extends (\w+)(?= implements |$)/, (clause, name) => {
    const place = placeOf(path, name);
    return place && addsNothing(place) ? "" : clause;
  });
  return { ...declaration, code, members };
}

function addsNothing(place: Place): boolean {
  const [base] = declarationsAt(place);
  const { code, members } = publicPartOf(base, place.path);
  return isInternal(base) && !code.includes(" extends ") && !!members?.every((it) => it.code.startsWith("protected "));
}

/** Gives every export, and whatever else their declarations name, in the order of the entries and of their names. */
export function publicApi(): Item[] {
  const items = new Map<string, Item & Place>();

  function add(place: Place, entry: EntryName): Item {
    const { path, name } = place;
    if (!items.has(name)) {
      const declarations = declarationsAt(place).map((declaration) => publicPartOf(declaration, path));
      items.set(name, { path, name, declarations, entry, exportedBy: [], needs: new Set(), imports: new Set() });
    }
    const item = items.get(name)!;
    if (item.path !== path) throw new Error(`Cannot declare ${name} twice: rename it in ${path} or ${item.path}`);
    return item;
  }

  for (const [entry, path] of Object.entries(ENTRIES) as [EntryName, string][]) {
    for (const [name, place] of exportsOf(path)) {
      if (name !== place.name) throw new Error(`Cannot export ${place.name} as ${name}: give it one name`);
      add(place, entry).exportedBy.push(entry);
    }
  }
  // The loop also reaches the items that it adds.
  for (const item of items.values()) {
    const statements = item.declarations.flatMap((declaration) => [declaration, ...declaration.members ?? []]);
    for (const word of new Set(statements.flatMap(({ code }) => namesIn(code)))) {
      const place = placeOf(item.path, word);
      const link = files.get(item.path)!.imports.find(({ alias }) => alias === word);
      if (place) item.needs.add(add(place, item.entry));
      else if (link) item.imports.add(importOf(link.name, word, link.from));
    }
  }
  const rankOf = ({ entry }: Item) => Object.keys(ENTRIES).indexOf(entry);
  return [...items.values()].sort((a, b) => rankOf(a) - rankOf(b) || (a.name < b.name ? -1 : 1));
}

function importOf(name: string, alias: string, from: string): string {
  const clause = name === alias ? name : `${name} as ${alias}`;
  return `import type ${name === "*" ? clause : `{ ${clause} }`} from "${from}";`;
}
