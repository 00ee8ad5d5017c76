import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { ALIASES } from "./machine.ts";

/** Gives the blocks of docs/tls.md in one language. Its examples need files, so `deno test --doc` ignores them. */
export function blocksOf(language) {
  const fence = new RegExp(`^\`\`\`${language}\\b.*\\n([^]*?)^\`\`\`$`, "gm");
  return Array.from(readFileSync("docs/tls.md", "utf8").matchAll(fence), ([, code]) => code);
}

/** Writes the examples into a folder, as a user would paste them. It gives Deno's arguments for running them all. */
export function pasteExamples(folder) {
  const imports = Object.entries(ALIASES).map(([name, path]) => [name, pathToFileURL(resolve(path))]);
  writeFileSync(folder.file("imports.json"), JSON.stringify({ imports: Object.fromEntries(imports) }));
  const examples = blocksOf("ts");
  examples.forEach((code, i) => writeFileSync(folder.file(`${i}.ts`), code));
  const lines = examples.map((_, i) => `await import("./${i}.ts");\nconsole.log("ran");\n`);
  writeFileSync(folder.file("main.ts"), lines.join(""));
  return ["--import-map", folder.file("imports.json"), folder.file("main.ts")];
}
