// Node runs this for `prepare`, so it is JavaScript.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import process from "node:process";
import { gunzipSync } from "node:zlib";

const BLOCK = 512;

/**
 * Gives the files that `deno pack` makes, by path.
 *
 * @param {string} deno
 * @returns {Map<string, string>}
 */
export function packedFiles(deno) {
  const folder = mkdtempSync(join(tmpdir(), "wirekit-"));
  try {
    execFileSync(deno, ["pack", "--allow-dirty", "--no-source-maps", "--output", join(folder, "package.tgz")], {
      // It warns of every module that has no public types, so its output is shown only if it fails.
      stdio: "pipe",
      // The package has no dependency, and Deno must leave node_modules alone while npm is filling it.
      env: { ...process.env, DENO_NO_PACKAGE_JSON: "1" },
    });
    return new Map(untar(gunzipSync(readFileSync(join(folder, "package.tgz")))));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function untar(tar) {
  const files = [];
  for (let at = 0; tar[at];) {
    const path = tar.toString("utf8", at + "package/".length, tar.indexOf(0, at));
    const size = parseInt(tar.toString("latin1", at + 124, at + 136), 8);
    files.push([path, tar.toString("utf8", at + BLOCK, at + BLOCK + size)]);
    at += BLOCK + Math.ceil(size / BLOCK) * BLOCK;
  }
  return files;
}

/**
 * Makes a folder hold these files and no others.
 *
 * @param {string} folder
 * @param {Iterable<[string, string]>} files
 */
export function replaceFolder(folder, files) {
  rmSync(folder, { recursive: true, force: true });
  for (const [path, text] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  }
}
