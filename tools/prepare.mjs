// Unpacks `deno pack` into dist/, which is what npm installs from a git URL. Node runs this, so it is JavaScript.
import { execFileSync, execSync } from "node:child_process";
import { mkdirSync, rmSync } from "node:fs";

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
// It warns of every module that has no public types, so its output is shown only if it fails.
execSync("deno pack --allow-dirty --no-source-maps --output dist/package.tgz", { stdio: "pipe" });
execFileSync("tar", ["-xzf", "package.tgz", "--strip-components=1"], { cwd: "dist" });
for (const name of ["package.tgz", "package.json", "README.md", "LICENSE"]) rmSync(`dist/${name}`);
