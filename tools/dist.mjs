// Node runs this for `prepare`, so it is JavaScript.
import { readFileSync, writeFileSync } from "node:fs";
import { dirname, relative } from "node:path/posix";
import { packedFiles, replaceFolder } from "./pack.mjs";

/**
 * Fills dist/ with JavaScript, and puts a file that leads there beside the source of each entry.
 *
 * Bun installs a git URL without building it, and `bun build` for a browser or Node matches no condition of `exports`
 * that others do not. But where an imported `mod.js` is missing it takes `mod.ts`, so entries/ imports those files.
 *
 * @param {string} deno
 */
export function buildDist(deno) {
  replaceFolder("dist", [...packedFiles(deno)].filter(([path]) => path.endsWith(".js")));
  for (const source of Object.values(JSON.parse(readFileSync("deno.json", "utf8")).exports)) {
    const path = source.replace(/\.ts$/, ".js");
    const built = relative(dirname(path), `dist/${path}`);
    writeFileSync(path, `export * from "${built.startsWith(".") ? built : `./${built}`}";\n`);
  }
}
