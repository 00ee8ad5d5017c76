// One client under test: NAME ORIGIN. For each line of its input it reads small responses, 32 at a time, for that
// many seconds, and prints how many a second.
import process from "node:process";
import { BasicHttpRequest, EntityUtils } from "@wirekit/core";
import { HttpClient } from "@wirekit/core/net";

const [name, origin] = process.argv.slice(2);
const AT_ONCE = 32;
const client = new HttpClient();
// Importing undici would also replace the pool of Node's own `fetch`.
const pool = name === "undici" ? new (await import("undici")).Pool(origin) : undefined;

const get: (path: string) => Promise<string> = {
  "HttpClient.execute": async (path: string) =>
    await EntityUtils.toString((await client.execute(origin, BasicHttpRequest.of("GET", path))).entity),
  "HttpClient.fetch": async (path: string) => await (await client.fetch(origin + path)).text(),
  fetch: async (path: string) => await (await fetch(origin + path)).text(),
  undici: async (path: string) => await (await pool!.request({ method: "GET", path })).body.text(),
}[name]!;

async function rate(seconds: number): Promise<number> {
  const start = performance.now();
  let count = 0;
  await Promise.all(Array.from({ length: AT_ONCE }, async () => {
    while (performance.now() - start < 1000 * seconds) {
      const text = await get(`/${count++}`);
      if (text.length !== 20 || !text.startsWith("Hello")) throw new Error(`${name} read ${text}`);
    }
  }));
  return count / (performance.now() - start) * 1000;
}

console.log("ready");
process.stdin.on("data", async (line) => console.log(`${await rate(Number(line))}`)).on("end", () => process.exit());
