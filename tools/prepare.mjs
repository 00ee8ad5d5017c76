// Fills dist/, which is what npm installs from a git URL.
import { packedFiles, replaceFolder } from "./pack.mjs";
import { installRuntimes } from "./runtimes/install.mjs";

replaceFolder("dist", packedFiles(installRuntimes().deno));
