// Runs Deno on a machine that has only Node and npm.   npm run task -- NAME
import { spawnSync } from "node:child_process";
import process from "node:process";
import { installRuntimes } from "./install.mjs";

const { deno, PATH } = installRuntimes();
process.env.PATH = PATH;
const { status, error } = spawnSync(deno, process.argv.slice(2), { stdio: "inherit" });
if (error) throw error;
process.exitCode = status ?? 1;
