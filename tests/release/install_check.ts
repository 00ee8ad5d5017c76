// Installs the package outside the checkout. The git URL gives the last commit, and needs the npm registry.
import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { copyFileSync, readdirSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { output, tempFolder } from "../support/machine.ts";

const SOURCES = {
  async tarball(folder) {
    await output("deno", ["pack", "--allow-dirty", "--output", folder.file("core.tgz")]);
    return folder.file("core.tgz");
  },
  "git URL": () => `git+${pathToFileURL(resolve("."))}`,
};

async function installed(installer, source) {
  const folder = tempFolder();
  writeFileSync(folder.file("package.json"), '{ "type": "module" }');
  copyFileSync("tests/release/consumer.ts", folder.file("main.ts"));
  await output(installer, ["install", await SOURCES[source](folder)], { cwd: folder.path, timeout: 600_000 });
  return { ...folder, run: (program, ...args) => output(program, args, { cwd: folder.path }) };
}

for (const source of Object.keys(SOURCES)) {
  describe(`the ${source}`, () => {
    it("installs with npm, has types, and runs in Deno, Bun and Node", async () => {
      using project = await installed("npm", source);
      assertEquals(readdirSync(project.file("node_modules")).filter((name) => name[0] !== "."), ["@wirekit"]);
      const types = ["--typeRoots", resolve("node_modules/@types"), "--types", "node"];
      await project.run(
        "tsc",
        "--strict",
        "--module",
        "nodenext",
        "--target",
        "es2022",
        "--outDir",
        "out",
        ...types,
        "main.ts",
      );
      await project.run("deno", "check", "main.ts");
      for (const command of [["deno", "run", "-N", "main.ts"], ["bun", "main.ts"], ["node", "out/main.js"]]) {
        assertEquals(await project.run(...command), "PUT é7\n", command[0]);
      }
    });

    it("installs with Bun, and runs there", async () => {
      using project = await installed("bun", source);
      assertEquals(await project.run("bun", "main.ts"), "PUT é7\n");
    });
  });
}
