import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { chromiumFlags, tempFolder } from "../../tests/support/machine.ts";
import { start } from "./processes.ts";
import type { Launch, Launcher, Report } from "./protocol.ts";
import { pathOf } from "./runtimes.ts";

const PAGE = `<!doctype html><meta charset="utf-8"><script type="module" src="/tests.mjs"></script>`;

/** Only an isolated page has `SharedArrayBuffer`. */
const HEADERS = {
  "Cache-Control": "no-store",
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

/** Runs each script in a fresh page of one browser. The page reloads when it is done, and then waits for the next. */
export function browserLauncher(browser: "chromium" | "firefox"): Launcher {
  const program = pathOf(browser);
  const folder = tempFolder();
  let running: Launch | undefined;
  let starts = 0;
  let next = Promise.withResolvers<string>();
  let listener: (report: Report) => void;

  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    const { hostname, pathname } = new URL(request.url);
    const reply = (body: string, type: string) => new Response(body, { headers: { ...HEADERS, "Content-Type": type } });
    if (hostname !== "127.0.0.1" || request.method === "CONNECT") return new Response(null, { status: 403 });
    if (pathname === "/") return reply(PAGE, "text/html");
    if (pathname === "/tests.mjs") {
      const script = await next.promise;
      next = Promise.withResolvers();
      return reply(script, "text/javascript");
    }
    if (pathname === "/report") listener(await request.json());
    return new Response(null, { status: 204 });
  });

  function open(): Launch {
    const profile = folder.file(`profile${starts++}`);
    const url = `http://127.0.0.1:${server.addr.port}/`;
    Deno.mkdirSync(profile);
    if (browser === "chromium") return start(program, [...chromiumFlags(profile), url], "SIGTERM");
    writeFileSync(join(profile, "user.js"), firefoxPreferences(server.addr.port));
    return start(program, ["--headless", "--no-remote", "--profile", profile, url], "SIGTERM", undefined, {
      HOME: profile,
      MOZ_CRASHREPORTER_DISABLE: "1",
    });
  }

  async function close(): Promise<void> {
    await running?.stop(true);
    running = undefined;
  }

  return {
    launch(script, onReport) {
      listener = onReport;
      next.resolve(script);
      running ??= open();
      return Promise.resolve({ ended: running.ended, stop: (isStuck) => isStuck ? close() : Promise.resolve() });
    },
    async [Symbol.asyncDispose]() {
      await close();
      next.resolve("");
      await server.shutdown();
      folder[Symbol.dispose]();
    },
  };
}

/** Turns off what Firefox does in the background. Whatever is left resolves no name, and goes to our server as proxy. */
function firefoxPreferences(port: number): string {
  const off = [
    "app.normandy.enabled",
    "app.update.auto",
    "browser.newtabpage.enabled",
    "browser.region.update.enabled",
    "browser.safebrowsing.blockedURIs.enabled",
    "browser.safebrowsing.downloads.enabled",
    "browser.safebrowsing.malware.enabled",
    "browser.safebrowsing.phishing.enabled",
    "browser.search.update",
    "browser.shell.checkDefaultBrowser",
    "datareporting.healthreport.uploadEnabled",
    "datareporting.policy.dataSubmissionEnabled",
    "datareporting.usage.uploadEnabled",
    "dom.push.connection.enabled",
    "extensions.getAddons.cache.enabled",
    "extensions.systemAddon.update.enabled",
    "extensions.update.enabled",
    "media.gmp-manager.updateEnabled",
    "network.captive-portal-service.enabled",
    "network.connectivity-service.enabled",
    "network.http.http3.enable",
    "network.proxy.allow_bypass",
    "network.proxy.failover_direct",
    "toolkit.telemetry.enabled",
    "toolkit.telemetry.unified",
  ];
  return Object.entries({
    ...Object.fromEntries(off.map((name) => [name, false])),
    "browser.startup.homepage_override.mstone": "ignore",
    "dom.max_script_run_time": 0,
    "network.dns.disabled": true,
    "network.trr.mode": 5,
    "network.proxy.type": 1,
    "network.proxy.http": "127.0.0.1",
    "network.proxy.http_port": port,
    "network.proxy.ssl": "127.0.0.1",
    "network.proxy.ssl_port": port,
  }).map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`).join("");
}
