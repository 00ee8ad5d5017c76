// Prints the public API, one declaration a line, from the types that `deno pack` ships.   deno task api > docs/api.txt
import { dirname, join } from "node:path/posix";
import { packedFiles } from "./pack.mjs";

const files = packedFiles(Deno.execPath());

/** Splits at each `;`, and after each `}` that ends a declaration, outside any brackets. */
function statementsOf(source: string): string[] {
  const statements = [];
  let [start, depth] = [0, 0];
  for (let i = 0; i < source.length; i++) {
    if ("{([".includes(source[i])) depth++;
    if ("})]".includes(source[i])) depth--;
    const endsBlock = source[i] === "}" &&
      /^\s*(?:export )?(?:declare )?(?:abstract )?(?:class|interface) /.test(source.slice(start, i));
    if (
      depth === 0 && (source[i] === ";" || endsBlock && /^\s*(?:export|declare|interface|$)/.test(source.slice(i + 1)))
    ) {
      statements.push(source.slice(start, start = i + 1).replace(/\s+/g, " ").trim());
    }
  }
  return statements;
}

function statementsIn(path: string): string[] {
  const source = files.get(path)!.replace(
    /\/\*\*[^]*?\*\//g,
    (doc) => doc.includes("@internal") ? "@internal " : "",
  );
  return statementsOf(source.replace(/^\s*\/\/.*/gm, ""));
}

function linesOf(statement: string): string[] {
  const text = statement.replace(/^export (?:declare )?/, "");
  const [, head, body] = /^((?:abstract )?(?:class|interface) .*?) \{ (.*)\}$/.exec(text) ?? [];
  if (!head) return [text];
  return [
    head,
    ...statementsOf(body).filter((member) => !/^(?:@internal|private )/.test(member)).map((member) => `  ${member}`),
  ];
}

/** Follows re-exports down to declarations, and gives them by name. */
function exportsOf(path: string): [name: string, lines: string[]][] {
  return statementsIn(path).flatMap((statement): [string, string[]][] => {
    const [, names, from] = /^export (?:type )?(\*|\{.*\}) from "(.*)\.js";$/.exec(statement) ?? [];
    if (from) {
      const all = exportsOf(join(dirname(path), `${from}.d.ts`));
      return names === "*" ? all : all.filter(([name]) => names.match(/\w+/g)!.includes(name));
    }
    const name = /^export (?:declare )?(?:abstract )?\w+ (\w+)/.exec(statement)?.[1];
    return name ? [[name, linesOf(statement)]] : [];
  });
}

const byName = (a: [string, unknown], b: [string, unknown]) => a[0] < b[0] ? -1 : 1;
const buffer = exportsOf("lib/buffer/mod.d.ts");
const sections = {
  "@wirekit/core/buffer, also in @wirekit/core": buffer,
  "@wirekit/core": exportsOf("mod.d.ts").filter(([name]) => !buffer.some(([other]) => other === name)),
  "@wirekit/core/net": exportsOf("lib/net/mod.d.ts"),
};
const text = Object.entries(sections).map(([title, entries]) =>
  [`# ${title}`, ...entries.sort(byName).map(([, lines]) => lines.join("\n"))].join("\n\n")
);
console.log("%s", text.join("\n\n"));
