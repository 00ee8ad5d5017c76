// Installs the package outside the checkout. The git URL gives the last commit, and needs the npm registry.
import { assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { copyFileSync, readdirSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { needs, output, tempFolder } from "../support/machine.ts";

const SOURCES = {
  async tarball(folder) {
    await output("deno", ["pack", "--allow-dirty", "--output", folder.file("core.tgz")]);
    return folder.file("core.tgz");
  },
  "git URL": () => `git+${pathToFileURL(resolve("."))}`,
};

/** A program for a browser, which has no use for `net`. */
const PAGE = `
  import { ContentType } from "@wirekit/core";
  import { GrowableDataBuffer } from "@wirekit/core/buffer";
  console.log(ContentType.TEXT_HTML.mimeType + " " + new GrowableDataBuffer().putInt(7).getInt());`;

function newProject(manifest, content) {
  const folder = tempFolder();
  writeFileSync(folder.file(manifest), JSON.stringify(content));
  copyFileSync("tests/release/consumer.ts", folder.file("main.ts"));
  copyFileSync("examples/capture/requests.http", folder.file("a.http"));
  const run = (program, ...args) => output(program, args, { cwd: folder.path, timeout: 600_000 });
  const tsc = resolve("node_modules/typescript/bin/tsc");
  const types = ["--typeRoots", resolve("node_modules/@types"), "--types", "node"];
  return {
    ...folder,
    run,
    tsc: (...flags) => run("node", tsc, "--strict", "--target", "es2022", ...types, ...flags, "main.ts"),
    inspect: async (...command) => assertMatch(await run(...command, "a.http"), /^Request 1: GET \/ HTTP\/1.1\n/),
  };
}

for (const [source, locate] of Object.entries(SOURCES)) {
  describe(`the ${source}`, () => {
    it("installs with npm, has types, and runs in Deno, Bun and Node", needs("npm", "bun", "git"), async () => {
      using project = newProject("package.json", { type: "module" });
      await project.run("npm", "install", await locate(project));
      assertEquals(readdirSync(project.file("node_modules")).filter((name) => name[0] !== "."), ["@wirekit"]);
      await project.tsc("--module", "nodenext", "--outDir", "out");
      await project.run("deno", "check", "main.ts");
      for (const command of [["deno", "run", "-N", "main.ts"], ["bun", "main.ts"], ["node", "out/main.js"]]) {
        assertEquals(await project.run(...command), "PUT é7\n", command[0]);
      }
      if (source === "git URL") await project.inspect("npx", "--no", "wirekit-inspect");
      else await project.inspect("node", "node_modules/@wirekit/core/tools/inspect/main.js");
    });

    it("installs with Bun, has types, and runs there", needs("bun", "node", "git"), async () => {
      using project = newProject("package.json", { type: "module" });
      await project.run("bun", "add", await locate(project));
      await project.tsc("--module", "nodenext", "--noEmit");
      await project.tsc("--module", "preserve", "--customConditions", "bun", "--noUncheckedIndexedAccess", "--noEmit");
      assertEquals(await project.run("bun", "main.ts"), "PUT é7\n");
      writeFileSync(project.file("inspect.ts"), 'import "@wirekit/core/inspect";');
      await project.inspect("bun", "inspect.ts");

      writeFileSync(project.file("page.ts"), PAGE);
      for (const [name, target] of [["main", "node"], ["inspect", "node"], ["page", "browser"]]) {
        await project.run("bun", "build", `${name}.ts`, "--target", target, "--outdir", "built");
      }
      assertEquals(await project.run("node", "built/main.js"), "PUT é7\n");
      await project.inspect("node", "built/inspect.js");
      assertEquals(await project.run("node", "built/page.js"), "text/html 7\n");
    });
  });
}

describe("a clone", () => {
  it("serves a Deno project that links it", async () => {
    using project = newProject("deno.json", { links: [resolve(".")] });
    await project.run("deno", "check", "main.ts");
    assertEquals(await project.run("deno", "run", "-N", "main.ts"), "PUT é7\n");
    await project.inspect("deno", "run", "-R", "jsr:@wirekit/core/inspect");
  });
});
