// Writes the declarations in types/, or with --check fails if they are out of date.   deno task types
// They are committed because Bun installs a git URL without running `prepare`, and so gets no dist/.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { packedFiles, replaceFolder } from "./pack.mjs";

const EXAMPLE = /(?:^ *\*\n)?^ *\* @example[^]*?\* ```\n/gm;

const files = [...packedFiles(Deno.execPath())]
  .filter(([path]) => path.endsWith(".d.ts"))
  .map(([path, text]): [string, string] => [path, text.replace(EXAMPLE, "")]);

if (Deno.args.includes("--check")) {
  const count = readdirSync("types", { recursive: true, encoding: "utf8" }).filter((path) =>
    path.endsWith(".ts")
  ).length;
  const isCurrent = ([path, text]: string[]) =>
    existsSync(`types/${path}`) && readFileSync(`types/${path}`, "utf8") === text;
  if (count !== files.length || !files.every(isCurrent)) {
    console.error("types/ is out of date: run `deno task types`");
    Deno.exitCode = 1;
  }
} else {
  replaceFolder("types", files);
}
