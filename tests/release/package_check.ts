import { assert, assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { cpSync, readFileSync } from "node:fs";
import { fromFetchHandler } from "@wirekit/core";
import { HttpServer } from "@wirekit/core/net";
import { bundle, needs, output, run, tempFolder, which } from "../support/machine.ts";

describe("the package", () => {
  it("publishes without slow types, and only what users need", async () => {
    const { code, stderr } = await run("deno", ["publish", "--dry-run", "--allow-dirty"]);
    const files = Array.from(
      stderr.matchAll(/^ +file:\S+/gm),
      ([url]) => url.trim().slice(import.meta.resolve("../../").length),
    );
    assertEquals([code, files.filter((path) => !/^(?:lib|tools\/inspect)\/.*(?<!_test)\.ts$/.test(path)).sort()], [0, [
      "LICENSE",
      "README.md",
      "deno.json",
      "mod.ts",
    ]]);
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

  it("bundles GrowableDataBuffer alone to under 16 KiB, without help from package.json", async () => {
    using folder = tempFolder();
    for (const path of ["lib", "mod.ts"]) cpSync(path, folder.file(path), { recursive: true });
    const code = await output("esbuild", ["--bundle", "--minify", "--format=esm"], {
      cwd: folder.path,
      input: 'export { GrowableDataBuffer } from "./mod.ts";',
    });
    assert(code.includes("putObject") && new TextEncoder().encode(code).length < 16384, `${code.length} bytes`);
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
    const flags =
      "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync --no-proxy-server"
        .split(" ");
    const confined = [
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
      `--user-data-dir=${profile.path}`,
      // The sandbox starts neither as root nor on Ubuntu's runners, and the only page is ours.
      "--no-sandbox",
    ];
    const browser = new Deno.Command(which("chromium"), {
      args: [...flags, ...confined, server.origin],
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
