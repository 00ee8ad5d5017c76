import { build, type Plugin } from "esbuild";
import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join, resolve } from "node:path";
import { ALIASES, NODE_SCOPE } from "../../tests/support/machine.ts";
import { installVersions } from "../runtimes/install.mjs";

const RUNNER = "./tools/matrix/inside/runner.ts";
/** Modules other than Node's own that cannot be loaded without it. */
const NEED_NODE = /^@wirekit\/core\/net$|\/lib\/net\/|^(?:@hono\/node-server|ws|undici)$/;
const made = new Map<string, Promise<string>>();

/** Bundles a test file with the runner, into a script that expects a constant `matrixPlan` before it. */
export function bundleTests(file: string, forWeb: boolean): Promise<string> {
  const key = `${file} ${forWeb}`;
  if (!made.has(key)) made.set(key, bundleAnew(file, forWeb));
  return made.get(key)!;
}

async function bundleAnew(file: string, forWeb: boolean): Promise<string> {
  // workerd allows timers and random numbers only inside a handler, which for `workerd test` is this export.
  const contents = `
    import { runTests } from "${RUNNER}";
    const test = () => runTests(() => import(${JSON.stringify(resolve(file))}), matrixPlan);
    export default { test };
    if ("document" in globalThis) test().then(() => location.reload());
    else if (${!forWeb}) test();`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: resolve() },
    bundle: true,
    write: false,
    format: "esm",
    logLevel: "silent",
    ignoreAnnotations: true,
    alias: { ...ALIASES, "@std/testing/bdd": RUNNER },
    target: "node20",
    plugins: forWeb ? [OWN_ASSERT, withoutNode()] : [OWN_ASSERT],
    ...forWeb ? { platform: "browser" } : { platform: "node", banner: { js: NODE_SCOPE } },
  });
  return outputFiles[0].text;
}

const OWN_ASSERT: Plugin = {
  name: "own-assert",
  setup(bundler) {
    const path = resolve("tools/matrix/inside/assert.ts");
    const adapter = resolve("tests/adapters/assert.ts");
    bundler.onResolve({ filter: /^node:assert$/ }, ({ importer }) => importer === adapter ? { path } : undefined);
  },
};

/**
 * Replaces `lib/net/` and Node's modules with ones that note their use, so that every test that needs neither can run.
 *
 * What tests use only to make or compare data is provided: `Buffer`, random bytes and the vector files.
 */
function withoutNode(): Plugin {
  const vectors = Object.fromEntries(
    readdirSync("tests/vectors").filter((name) => name.endsWith(".jsonl")).map((name) => `tests/vectors/${name}`)
      .map((path) => [path, readFileSync(path, "utf8")]),
  );
  const members: Record<string, string> = {
    "node:fs": `{
      vectors: ${JSON.stringify(vectors)},
      existsSync: (path) => path in module.exports.vectors,
      readFileSync: (path) => module.exports.vectors[path] ?? module.exports.openSync(path),
    }`,
    "node:process": "{ env: {}, versions: {} }",
    "node:crypto": "{ randomBytes: (length) => Uint8Array.from({ length }, () => Math.random() * 256) }",
  };
  return {
    name: "without-node",
    setup(bundler) {
      bundler.onResolve({ filter: /./ }, ({ path }) => {
        if (path === "node:buffer") return { path: join(installVersions(), "buffer/index.js") };
        return isBuiltin(path) || NEED_NODE.test(path) ? { path, namespace: "missing" } : undefined;
      });
      bundler.onLoad({ filter: /./, namespace: "missing" }, ({ path }) => ({
        contents: `module.exports = require("./inside/node_uses.ts").partialModule("${path}", ${members[path]});`,
        resolveDir: resolve("tools/matrix"),
      }));
    },
  };
}
