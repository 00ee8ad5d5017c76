import { execFile, type ExecFileOptions } from "node:child_process";
import { existsSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { basename, delimiter, join, resolve } from "node:path";
import process from "node:process";

type RunOptions = Omit<ExecFileOptions, "encoding"> & { input?: string | Uint8Array };

/** Finds a program. With `REQUIRE_PROGRAMS` set, as in CI, a missing one makes its tests fail instead of be skipped. */
export function which(name: string): string | undefined {
  if (name === "deno" && "deno" in process.versions) return process.execPath;
  if (name === "esbuild") return nativeEsbuild();
  const folders = ["tools/runtimes/node_modules/bun/bin", ...process.env.PATH?.split(delimiter) ?? [], "/usr/sbin"]
    // Where Node is missing, Deno puts itself on the PATH under that name.
    .filter((folder) => basename(folder) !== "node_compat_bin");
  const names = [`${name}.exe`, ...process.platform === "win32" ? [] : [name]];
  const found = folders.flatMap((folder) => names.map((file) => resolve(folder, file))).find(existsSync);
  return found ?? (process.env.REQUIRE_PROGRAMS ? name : undefined);
}

/** The command that esbuild's package offers is a script for Node, which may be missing. */
function nativeEsbuild(): string {
  const file = process.platform === "win32" ? "esbuild.exe" : "bin/esbuild";
  return createRequire(realpathSync("node_modules/esbuild/package.json"))
    .resolve(`@esbuild/${process.platform}-${process.arch}/${file}`);
}

/** Gives the options that skip a test unless all these programs are installed. */
export function needs(...programs: string[]): { ignore: boolean } {
  return { ignore: !programs.every((program) => which(program)) };
}

export function tempFolder() {
  const path = mkdtempSync(join(tmpdir(), "wirekit-"));
  return {
    path,
    file: (name: string) => join(path, name),
    [Symbol.dispose]: () => rmSync(path, { recursive: true }),
  };
}

/** Runs a program to its end, by default for at most three minutes. */
export function run(program: string, args: string[], { input = "", ...options }: RunOptions = {}) {
  return new Promise<{ code: number | string; stdout: string; stderr: string }>((settle) => {
    const env = { ...process.env, NO_COLOR: "1" };
    const child = execFile(
      which(program) ?? program,
      args,
      { timeout: 180_000, maxBuffer: 1 << 26, env, ...options },
      (error, stdout, stderr) => settle({ code: error ? error.code ?? -1 : 0, stdout, stderr }),
    );
    child.stdin!.on("error", () => {}).end(input);
  });
}

/** Runs a program that must succeed, and gives its output. */
export async function output(program: string, args: string[], options?: RunOptions): Promise<string> {
  const { code, stdout, stderr } = await run(program, args, options);
  if (code !== 0) {
    throw new Error(
      `${program} ${args.join(" ")} exited with ${code}:\n${stdout.slice(-6000)}\n${stderr.slice(-6000)}`,
    );
  }
  return stdout;
}

/** Where the names that tests import lead, for a bundler. */
export const ALIASES = {
  "@wirekit/core": "./mod.ts",
  "@wirekit/core/buffer": "./lib/buffer/mod.ts",
  "@wirekit/core/net": "./lib/net/mod.ts",
  "@std/assert": "./tests/adapters/assert.ts",
  "@std/bytes": "./tests/adapters/bytes.ts",
  "@std/testing/bdd": "./tests/adapters/bdd.ts",
};

/** What the npm packages in a bundle would have if they were loaded by themselves. */
export const NODE_SCOPE =
  `var global = globalThis, require = (await import("node:module")).createRequire(import.meta.url);`;

/** Bundles a script, with the package and the adapters, into one module that Node 20 can run. */
export function bundle(source: string, flags = ["--platform=node", "--target=node20"]): Promise<string> {
  const aliasFlags = Object.entries(ALIASES).map(([name, path]) => `--alias:${name}=${path}`);
  return output(
    "esbuild",
    ["--bundle", "--format=esm", "--loader=ts", "--ignore-annotations", ...aliasFlags, ...flags],
    { input: source },
  );
}

/** Gives the flags of a headless Chromium that reaches nothing but 127.0.0.1. */
export function chromiumFlags(profile: string): string[] {
  return [
    ..."--headless --disable-gpu --disable-quic --no-first-run --no-proxy-server --disable-sync".split(" "),
    "--disable-background-networking",
    "--disable-component-update",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    `--user-data-dir=${profile}`,
    // The sandbox starts neither as root nor on Ubuntu's runners, and the only page is ours.
    "--no-sandbox",
  ];
}
