// Deno and Bun are kept out of the root's package.json, because Deno would install them too, and broken.
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

const folder = fileURLToPath(new URL(".", import.meta.url));
const manifest = (...path) => JSON.parse(readFileSync(join(folder, ...path, "package.json"), "utf8"));

/** Installs Deno and Bun with npm unless they are there. Gives Deno's path, and a PATH that finds both first. */
export function installRuntimes() {
  const modules = join(folder, "node_modules");
  const deno = join(modules, "deno", process.platform === "win32" ? "deno.exe" : "deno");
  const isCurrent = ([name, version]) =>
    existsSync(join(modules, name, "package.json")) && manifest("node_modules", name).version === version;
  if (!existsSync(deno) || !Object.entries(manifest().dependencies).every(isCurrent)) {
    // An npm that runs this script passes on its own flags, so those that would spoil this install are set again.
    execSync("npm ci --prefix . --global=false --dry-run=false --include=optional --no-audit --no-fund", {
      cwd: folder,
      stdio: ["ignore", 2, 2],
    });
  }
  return { deno, PATH: [join(modules, ".bin"), process.env.PATH].join(delimiter) };
}
