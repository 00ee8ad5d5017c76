// One client under test: prints how many small responses it reads a second, over 32 connections.
import { Pool } from "undici";
import { BasicHttpRequest, EntityUtils } from "@wirekit/core";
import { HttpClient } from "@wirekit/core/net";

const [name, origin] = Deno.args;
const CONNECTIONS = 32;
const client = new HttpClient({ maxPerRoute: CONNECTIONS });
const pool = new Pool(origin, { connections: CONNECTIONS });

const clients: Record<string, (path: string) => Promise<string>> = {
  wirekit: async (path) =>
    await EntityUtils.toString((await client.execute(origin, new BasicHttpRequest("GET", path))).entity),
  fetch: async (path) => await (await fetch(origin + path)).text(),
  undici: async (path) => await (await pool.request({ method: "GET", path })).body.text(),
};

async function rate(seconds: number): Promise<number> {
  const start = performance.now();
  let count = 0;
  await Promise.all(Array.from({ length: CONNECTIONS }, async () => {
    while (performance.now() - start < seconds * 1000) {
      const text = await clients[name](`/${count++}`);
      if (text.length !== 20 || !text.startsWith("Hello")) throw new Error(`${name} read ${text}`);
    }
  }));
  return count / (performance.now() - start) * 1000;
}

await rate(1.5);
console.log(`${await rate(3)}`);
Deno.exit();
