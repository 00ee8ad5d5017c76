// Deno and Bun are kept out of the root's package.json, because Deno would install them too, and broken.
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

const here = fileURLToPath(new URL(".", import.meta.url));
const manifest = (...path) => JSON.parse(readFileSync(join(...path, "package.json"), "utf8"));

/** Installs Deno and Bun with npm unless they are there. Gives Deno's path, and a PATH that finds both first. */
export function installRuntimes() {
  const modules = join(here, "node_modules");
  const deno = join(modules, "deno", process.platform === "win32" ? "deno.exe" : "deno");
  if (!existsSync(deno) || !isCurrent(here)) install(here);
  return { deno, PATH: [join(modules, ".bin"), process.env.PATH].join(delimiter) };
}

/** Installs the other versions, which `npm test` never needs, unless they are there. Gives the folder that has them. */
export function installVersions() {
  const folder = join(here, "versions");
  // Every version of a runtime would claim the same command.
  if (!isCurrent(folder)) install(folder, "--no-bin-links --ignore-scripts");
  return join(folder, "node_modules");
}

function isCurrent(folder) {
  return Object.entries(manifest(folder).dependencies).every(([name, wanted]) => {
    const module = join(folder, "node_modules", name);
    if (!existsSync(join(module, "package.json"))) return false;
    // The package of Node 20.5 writes a "v" before its version.
    return manifest(module).version.replace(/^v/, "") === wanted.split("@").at(-1);
  });
}

function install(folder, flags = "") {
  // An npm that runs this script passes on its own flags, so those that would spoil this install are set again.
  execSync(`npm ci --prefix . --global=false --dry-run=false --include=optional --no-audit --no-fund ${flags}`, {
    cwd: folder,
    stdio: ["ignore", 2, 2],
  });
}
