// Builds what npm packs, and what it installs from a git URL.
import { buildDist } from "./dist.mjs";
import { installRuntimes } from "./runtimes/install.mjs";

buildDist(installRuntimes().deno);
