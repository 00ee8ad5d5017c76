// Reads the declaration files that `deno pack` prints. It relies on their layout, and is no parser of TypeScript.

/** A statement of a file, or a member of a class or an interface. */
export interface Statement {
  /** Its JSDoc comment, or nothing. */
  doc: string;
  code: string;
}

/** A statement that declares a name. For a class or an interface, `code` is what comes before the members. */
export interface Declaration extends Statement {
  name: string;
  members?: Statement[];
}

/** What a file takes from another, or passes on: `name` there is `alias` here, and `*` is everything. */
export interface Link {
  name: string;
  alias: string;
  from: string;
}

/** The contents of one declaration file. */
export interface DeclarationFile {
  declarations: Declaration[];
  imports: Link[];
  reexports: Link[];
}

const COMMENT = /\/\*[^]*?\*\/|\/\/.*/;
const STRING = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`[^`]*`/;
const TOKEN = new RegExp(`${COMMENT.source}|${STRING.source}|\\S`, "g");
const DECLARED = /^(?:declare )?(?:abstract )?(class|interface|type|function|const|let|enum|namespace) ([\w$]+)/;

/** Splits at each `;` outside any brackets, and at each `}` there that ends its line. */
function statementsOf(source: string): Statement[] {
  const statements = [];
  let [doc, start, depth] = ["", -1, 0];
  for (const { 0: token, index } of source.matchAll(TOKEN)) {
    if (/^\/[*/]/.test(token)) {
      if (start < 0 && token.startsWith("/**")) doc = token;
      continue;
    }
    if (start < 0) start = index;
    if ("{([".includes(token)) depth++;
    if ("})]".includes(token)) depth--;
    if (depth === 0 && (token === ";" || token === "}" && (source[index + 1] ?? "\n") === "\n")) {
      statements.push({ doc, code: source.slice(start, index + 1) });
      [doc, start] = ["", -1];
    }
  }
  return statements;
}

function linksOf(clause: string, from: string): Link[] {
  if (/^[\w$]/.test(clause)) throw new Error(`Cannot follow the default import in "${clause}": import by name`);
  return Array.from(
    clause.matchAll(/(?:type )?([\w$]+|\*)(?: as ([\w$]+))?/g),
    ([, name, alias = name]) => ({ name, alias, from }),
  );
}

function declarationOf({ doc, code }: Statement): Declaration {
  code = code.replace(/^export /, "");
  const [, kind, name] = DECLARED.exec(code) ?? [];
  if (!name) throw new Error(`Cannot read the declaration ${code}`);
  if (kind !== "class" && kind !== "interface") return { doc, code, name };
  const open = bodyStart(code);
  return { doc, code: code.slice(0, open).trim(), name, members: statementsOf(code.slice(open + 1, -1)) };
}

/** Finds the last `{` outside any others, since type arguments before the body may hold some too. */
function bodyStart(code: string): number {
  let [start, depth] = [0, 0];
  for (const { 0: token, index } of code.matchAll(TOKEN)) {
    if (token === "{" && depth++ === 0) start = index;
    if (token === "}") depth--;
  }
  return start;
}

/** Reads a declaration file. A name that it exports in a list of its own is passed on from `path`. */
export function parseDeclarations(path: string, source: string): DeclarationFile {
  const file: DeclarationFile = { declarations: [], imports: [], reexports: [] };
  for (const statement of statementsOf(source)) {
    const [, verb, clause, from = path] =
      /^(import|export(?= (?:type )?[{*])) (?:type )?([^"]*?)(?: from "(.*)")?;$/.exec(statement.code) ?? [];
    if (verb) {
      file[verb === "import" ? "imports" : "reexports"].push(...linksOf(clause, from));
    } else if (!statement.code.startsWith('import "')) {
      const declaration = declarationOf(statement);
      const { name } = declaration;
      file.declarations.push(declaration);
      if (statement.code.startsWith("export ")) file.reexports.push({ name, alias: name, from: path });
    }
  }
  return file;
}

/** Puts code on one line, without its comments. */
export function oneLine(code: string): string {
  return code.replace(TOKEN, (token) => /^\/[*/]/.test(token) ? "" : token).replace(/\s+/g, " ").trim();
}

/** Lists the words of some code that may name a declaration, which those of members and parameters do not. */
export function namesIn(code: string): string[] {
  const bare = oneLine(code).replace(new RegExp(STRING, "g"), "");
  return bare.match(/(?<![\w$]|[\w$]\.)[A-Za-z_$][\w$]*(?![\w$]|\??[:(])/g) ?? [];
}
