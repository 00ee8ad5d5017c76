import { execFile } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import process from "node:process";

/** Finds a program. In CI, where all are installed, a missing one makes its tests fail instead of being skipped. */
export function which(name) {
  const folders = ["node_modules/.bin", ...process.env.PATH.split(delimiter), "/usr/sbin"];
  const found = folders.map((folder) => resolve(folder, name)).find((path) => existsSync(path));
  return found ?? (process.env.CI ? name : undefined);
}

export function tempFolder() {
  const path = mkdtempSync(join(tmpdir(), "wirekit-"));
  return {
    path,
    file: (name) => join(path, name),
    [Symbol.dispose]: () => rmSync(path, { recursive: true }),
  };
}

/** Runs a program to its end, for at most three minutes. */
export function run(program, args, { input = "", ...options } = {}) {
  return new Promise((settle) => {
    const env = { ...process.env, NO_COLOR: "1" };
    const child = execFile(
      which(program) ?? program,
      args,
      { timeout: 180_000, maxBuffer: 1 << 26, env, ...options },
      (error, stdout, stderr) => settle({ code: error ? error.code ?? -1 : 0, stdout, stderr }),
    );
    child.stdin.on("error", () => {}).end(input);
  });
}

/** Runs a program that must succeed, and gives its output. */
export async function output(program, args, options) {
  const { code, stdout, stderr } = await run(program, args, options);
  if (code !== 0) {
    throw new Error(
      `${program} ${args.join(" ")} exited with ${code}:\n${stdout.slice(-6000)}\n${stderr.slice(-6000)}`,
    );
  }
  return stdout;
}

/** Bundles a script, with the package and the adapters, into one module that Node 20 can run. */
export function bundle(source, flags = ["--platform=node", "--target=node20"]) {
  const aliases = {
    "@wirekit/core": "./mod.ts",
    "@wirekit/core/buffer": "./lib/buffer/mod.ts",
    "@wirekit/core/net": "./lib/net/mod.ts",
    "@std/assert": "./tests/adapters/assert.ts",
    "@std/bytes": "./tests/adapters/bytes.ts",
    "@std/testing/bdd": "./tests/adapters/bdd.ts",
  };
  const aliasFlags = Object.entries(aliases).map(([name, path]) => `--alias:${name}=${path}`);
  return output(
    "esbuild",
    ["--bundle", "--format=esm", "--loader=ts", "--ignore-annotations", ...aliasFlags, ...flags],
    { input: source },
  );
}
