import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import * as core from "@wirekit/core";
import * as net from "@wirekit/core/net";

const LAYERS = [
  "internal",
  "buffer",
  "errors.ts",
  "header",
  "entity",
  "message",
  "codec",
  "connection",
  "fetch",
  "protocol",
  "pool",
  "net",
];

const files = readdirSync("lib", { recursive: true }).filter((path) => path.endsWith(".ts")).map((path) => {
  const source = readFileSync(join("lib", path), "utf8");
  const code = source.replace(/\/\*[^]*?\*\/|^\s*\/\/.*/gm, "");
  return {
    path,
    source,
    code,
    imports: Array.from(code.matchAll(/(?:from |import\()"([^"]+)"/g), ([, specifier]) => specifier),
  };
});
const layerOf = (path) => LAYERS.indexOf(path.split(/[/\\]/)[0]);

describe("lib/", () => {
  it("imports one way, and nothing from outside", () => {
    assert(files.length > 50 && files.every(({ path }) => layerOf(path) >= 0));
    const wrong = files.flatMap(({ path, imports }) =>
      imports.filter((specifier) => {
        if (!specifier.startsWith(".")) return !(specifier.startsWith("node:") && path.startsWith("net"));
        const layer = layerOf(join(dirname(path), specifier));
        return layer < 0 || layer > layerOf(path);
      }).map((specifier) => `${path} imports ${specifier}`)
    );
    assertEquals(wrong, []);
  });

  it("has no cycle of imports, not even of types", () => {
    const importsOf = new Map(
      files.map((
        { path, imports },
      ) => [path, imports.filter((it) => it[0] === ".").map((it) => join(dirname(path), it))]),
    );
    const isInCycle = (path) => {
      const reached = new Set(importsOf.get(path));
      for (const other of reached) for (const next of importsOf.get(other)) reached.add(next);
      return reached.has(path);
    };
    assertEquals([...importsOf.keys()].filter(isInCycle), []);
  });

  it("touches a runtime only in net/ and fetch/runtime/", () => {
    const touches = /\b(?:Deno|Bun|Buffer)\.|[^.]\bprocess\.|\bnavigator\b|\bgetOwnPropertySymbols\b/;
    const folders = files.filter(({ path, code }) => !path.startsWith("net") && touches.test(code))
      .map(({ path }) => dirname(path));
    assertEquals(new Set(folders), new Set([join("fetch", "runtime")]));
  });

  it("exports nothing that is neither public nor used by another file", () => {
    const unused = files.flatMap(({ path, code }) =>
      Array.from(code.matchAll(/^export (?:abstract |async )?(?:class|function|const) (\w+)/gm), ([, name]) => name)
        .filter((name) =>
          !(name in core) && !files.some((other) => other.path !== path && new RegExp(`\\b${name}\\b`).test(other.code))
        )
    );
    assertEquals(unused, []);
  });

  it("shows each public class in an example", () => {
    const classes = Object.entries({ ...core, ...net }).filter(([, value]) =>
      typeof value === "function" && /^class\b/.test(Function.prototype.toString.call(value))
    ).map((
      [name],
    ) => name);
    assert(classes.length > 50);
    const hasExample = (name) =>
      files.some(({ source }) => new RegExp(`\`\`\`\\n \\*/\\nexport (?:abstract )?class ${name}\\b`).test(source));
    assertEquals(classes.filter((name) => !hasExample(name)), []);
  });
});
