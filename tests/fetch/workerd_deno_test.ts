// The portable tests run in workerd too, but have no sockets there. These put it between two ends that have.
import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { resolve } from "node:path";
import { HttpClient } from "@wirekit/core/net";
import { BasicHttpRequest } from "@wirekit/core";
import { encode } from "../support/codings.ts";
import { bundle, tempFolder } from "../support/machine.ts";
import { started } from "../support/peers.ts";
import { text, textOf } from "../support/wire.ts";

/** Where `test:runtimes` installs it. */
const WORKERD = resolve("tools/runtimes/versions/node_modules/workerd/bin/workerd");
const PLAIN = "plain text, plain text";

const WORKER = `
  import { BasicHttpResponse, fromFetchResponse, toFetchResponse } from "@wirekit/core";
  export default {
    async fetch(request, { upstream }) {
      if (request.method === "GET") return toFetchResponse(fromFetchResponse(await upstream.fetch(request.url)));
      const headers = { "Content-Encoding": new URL(request.url).pathname.slice(1) };
      return toFetchResponse(BasicHttpResponse.of(200, new Uint8Array(await request.arrayBuffer()), headers));
    },
  };`;

const configuration = (upstreamPort) => `
  using Workerd = import "/workerd/workerd.capnp";
  const config :Workerd.Config = (
    services = [
      (name = "main", worker = (
        modules = [(name = "main", esModule = embed "main.js")],
        compatibilityDate = "2025-06-01",
        bindings = [(name = "upstream", service = "upstream")],
      )),
      (name = "upstream", external = (address = "127.0.0.1:${upstreamPort}", http = ())),
    ],
    sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
  );`;

describe("in workerd", () => {
  it("a converted response is coded exactly as its label says", { ignore: !existsSync(WORKERD) }, async () => {
    await using upstream = await started(createServer(({ url }, out) => {
      const label = decodeURIComponent(url.slice(1));
      out.writeHead(200, { "Content-Encoding": label }).end(encode(PLAIN, label));
    }));
    using folder = tempFolder();
    writeFileSync(folder.file("main.js"), await bundle(WORKER, ["--platform=browser"]));
    writeFileSync(folder.file("config.capnp"), configuration(upstream.port));
    const worker = spawn(WORKERD, ["serve", folder.file("config.capnp"), "--control-fd=1"], { timeout: 60_000 });
    const closed = once(worker, "close");
    try {
      const { port } = JSON.parse((await Promise.race([once(worker.stdout, "data"), closed]))[0]);
      await using client = new HttpClient();
      const ask = async (method, label, body) => {
        const accepted = { "Accept-Encoding": "gzip, deflate, br, zstd" };
        const request = BasicHttpRequest.of(method, `/${encodeURIComponent(label)}`, body, accepted);
        const { entity } = await client.execute(`http://127.0.0.1:${port}`, request);
        return [entity.contentEncoding?.value ?? "", await textOf(entity)];
      };
      for (const label of ["gzip", "br", "deflate"]) {
        assertEquals(await ask("PUT", label, encode(PLAIN, label)), [label, text(encode(PLAIN, label))]);
      }
      for (const label of ["gzip", "GZIP", "x-gzip", "deflate", "br", "BR", "zstd", "gzip, br", "identity, gzip"]) {
        const [sent, body] = await ask("GET", label, null);
        assertEquals(body, text(encode(PLAIN, sent)), label);
      }
    } finally {
      worker.kill();
      await closed;
    }
  });
});
