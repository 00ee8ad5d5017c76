import { assert } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import process from "node:process";
import { HttpClient, HttpServer } from "@wirekit/core/net";
import { needs, output } from "../support/machine.ts";
import { response, until } from "../support/peers.ts";

/** Gives the seconds until the next keepalive probe, or `null`, for both ends of each connection to a port. */
async function probesOn(port) {
  const suffix = `:${port.toString(16).toUpperCase().padStart(4, "0")}`;
  const rows = (await output("cat", ["/proc/net/tcp"])).split("\n").map((line) => line.trim().split(/[ ]+/));
  return rows
    .filter(([, local, remote, state]) => state === "01" && (local.endsWith(suffix) || remote.endsWith(suffix)))
    .map((row) => row[5].startsWith("02:") ? parseInt(row[5].slice(3), 16) / 100 : null);
}

describe("TCP keepalive", () => {
  it(
    "is on at both ends, after 60 s where the runtime takes a delay",
    { ignore: process.platform !== "linux" || needs("cat").ignore },
    async () => {
      await using server = await HttpServer.listen({ handler: () => response(204) }), client = new HttpClient();
      await client.execute(server.origin);
      // Until the last bytes are acknowledged, the kernel shows another timer.
      let probes;
      await until(async () => !(probes = await probesOn(server.port)).includes(null));
      assert(probes.length >= 2 && ("Deno" in globalThis || probes.every((it) => it > 40 && it <= 60)), `${probes}`);
    },
  );
});
