import { assert, assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path/posix";
import { fromFetchHandler } from "@wirekit/core";
import { HttpServer } from "@wirekit/core/net";
import { packedFiles } from "../../tools/pack.mjs";
import { publicApi } from "../../tools/public_api.ts";
import { bundle, chromiumFlags, needs, output, run, tempFolder, which } from "../support/machine.ts";

/** The paths of the files that each way of publishing takes. */
const PUBLISHED = {
  async JSR() {
    const { code, stderr } = await run("deno", ["publish", "--dry-run", "--allow-dirty"]);
    assertEquals(code, 0, stderr);
    return Array.from(
      stderr.matchAll(/^ +file:\S+/gm),
      ([url]) => url.trim().slice(import.meta.resolve("../../").length),
    );
  },
  "deno pack": () => [...packedFiles(Deno.execPath()).keys()],
  async npm() {
    // Some versions of npm run `prepare` whatever they are told, so the copy has no scripts.
    using folder = tempFolder();
    const manifest = { ...JSON.parse(readFileSync("package.json", "utf8")), scripts: {} };
    for (const path of (await output("git", ["ls-files"])).trim().split("\n")) cpSync(path, folder.file(path));
    writeFileSync(folder.file("package.json"), JSON.stringify(manifest));
    const [{ files }] = Object.values(
      JSON.parse(await output("npm", ["pack", "--dry-run", "--json"], { cwd: folder.path })),
    );
    return files.map(({ path }) => path);
  },
};

const proseOf = (page) => readFileSync(page, "utf8").replace(/^ *```[^]*?^ *```/gm, "");

/** Lists the relative links of a page, each as a path from the root and the heading that it names, if any. */
function linksIn(page) {
  return Array.from(proseOf(page).matchAll(/(?:\]\(|^\[.+\]: |\b(?:src|href)=")([^\s)"]+)/gm), ([, link]) => link)
    .filter((link) => !/^\w+:/.test(link))
    .map((link) => link.split("#"))
    .map(([path, heading]) => [path ? join(dirname(page), path).replace(/\/$/, "") : page, heading]);
}

function headingsIn(page) {
  return Array.from(
    proseOf(page).matchAll(/^#+ (.*)/gm),
    ([, text]) => text.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-"),
  );
}

describe("the manual", () => {
  for (const [way, list] of Object.entries(PUBLISHED)) {
    it(`links only to what ${way} publishes`, way === "npm" ? needs("npm", "git") : {}, async () => {
      const files = await list();
      const links = files.filter((path) => path.endsWith(".md"))
        .flatMap((page) => linksIn(page).map(([path, heading]) => ({ page, path, heading })));
      const resolves = ({ path, heading }) =>
        files.some((file) => file === path || file.startsWith(`${path}/`)) &&
        (!heading || headingsIn(path).includes(heading));
      assert(links.some(({ page }) => page === "README.md") && links.some(({ page }) => page.startsWith("docs/")));
      assertEquals(links.filter((link) => !resolves(link)), []);
    });
  }
});

describe("the package", () => {
  it("publishes without slow types, and only what users need", async () => {
    const expected = /^(?:lib|tools\/inspect)\/.*(?<!_test)\.ts$|^(?:docs|examples)\//;
    assertEquals((await PUBLISHED.JSR()).filter((path) => !expected.test(path)).sort(), [
      "LICENSE",
      "README.md",
      "deno.json",
      "mod.ts",
    ]);
    assertEquals(...["deno.json", "package.json"].map((name) => JSON.parse(readFileSync(name, "utf8")).version));
  });

  it("has the API that docs/api.txt lists", async () => {
    assertEquals(
      (await output("deno", ["task", "-q", "api"])).split("\n"),
      readFileSync("docs/api.txt", "utf8").split("\n"),
    );
  });

  it("has the declarations that types/ holds", async () => {
    assertEquals(await output("deno", ["task", "-q", "types", "--check"]), "");
  });

  it("names only exported types in its public declarations", () => {
    const items = publicApi();
    const leaks = items.flatMap(({ name, needs }) =>
      [...needs].filter(({ exportedBy }) => exportedBy.length === 0).map((other) => `${name} names ${other.name}`)
    );
    assert(items.length > 100);
    assertEquals(leaks, []);
  });

  it("declares in types/ each value that it exports", async () => {
    for (
      const [name, entry] of [["core", "@wirekit/core"], ["buffer", "@wirekit/core/buffer"], [
        "net",
        "@wirekit/core/net",
      ]]
    ) {
      const text = readFileSync(`types/${name}.d.ts`, "utf8");
      const isDeclared = (value) => new RegExp(`^export (?:declare [a-z ]+|\\{.*) ${value}\\b`, "m").test(text);
      assertEquals(Object.keys(await import(entry)).filter((value) => !isDeclared(value)), []);
    }
  });

  it("bundles GrowableDataBuffer alone to under 20 KiB, without help from package.json", async () => {
    using folder = tempFolder();
    for (const path of ["lib", "mod.ts"]) cpSync(path, folder.file(path), { recursive: true });
    const code = await output("esbuild", ["--bundle", "--minify", "--format=esm"], {
      cwd: folder.path,
      input: 'export { GrowableDataBuffer } from "./mod.ts";',
    });
    assert(code.includes("putObject") && new TextEncoder().encode(code).length < 20 * 1024, `${code.length} bytes`);
    assertEquals(code.match(/HTTP|Content-|CharArrayBuffer|IoBuffer/g), null);
  });

  it("is imported without any permission", async () => {
    for (const entry of ["mod.ts", "lib/buffer/mod.ts", "lib/net/mod.ts"]) {
      assertEquals(await output("deno", ["run", "--no-prompt", entry]), "");
    }
  });

  it("runs in Chromium", needs("chromium"), async () => {
    const script = await bundle(
      `
      import * as kit from "@wirekit/core";
      const [up, down] = [new TransformStream(), new TransformStream()];
      const service = new kit.HttpService({ handler: kit.fromFetchHandler(({ url }) => new Response(url + " é")) });
      service.handleRequest(new kit.HttpServerConnection(kit.streamTransport({ readable: up.readable, writable: down.writable })));
      const client = new kit.HttpClientConnection(kit.streamTransport({ readable: down.readable, writable: up.writable }));
      const reply = await new kit.HttpRequestExecutor().execute(new kit.BasicHttpRequest("GET", "/a").addHeader("Host", "b"), client);
      const text = new kit.GrowableDataBuffer().putString(await kit.EntityUtils.toString(reply.entity)).getString();
      const events = new Blob(["GET / HTTP/1.1\\r\\n\\r\\n"]).stream().pipeThrough(new kit.RequestDecoder().asTransformStream());
      await fetch("/result", { method: "POST", body: text + " " + (await events.getReader().read()).value.type });`,
      ["--platform=browser"],
    );
    const result = Promise.withResolvers();
    const page =
      `<script>onerror = (text) => fetch("/result", { method: "POST", body: text })</script><script type="module" src="/main.js"></script>`;
    await using server = await HttpServer.listen({
      handler: fromFetchHandler(async (request) => {
        if (request.method === "POST") result.resolve(await request.text());
        const isScript = request.url.endsWith(".js");
        return new Response(isScript ? script : page, {
          headers: { "Content-Type": isScript ? "text/javascript" : "text/html" },
        });
      }),
    });
    using profile = tempFolder();
    const browser = new Deno.Command(which("chromium"), {
      args: [...chromiumFlags(profile.path), server.origin],
      stdout: "piped",
      stderr: "piped",
    }).spawn();
    // The pipes close only when the browser's helper processes, which write to the profile, have ended too.
    const ended = browser.output();
    const timer = setTimeout(() => result.resolve("No result after 60 s"), 60_000);
    const text = await result.promise;
    clearTimeout(timer);
    browser.kill();
    await ended;
    assertMatch(text, /^http:\/\/b\/a é head$/);
  });
});
