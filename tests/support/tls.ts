import { Buffer } from "node:buffer";
import net from "node:net";
import { EntityUtils } from "@wirekit/core";
import { HttpClient, HttpServer } from "@wirekit/core/net";
import { CERTIFICATES } from "./certificates.ts";
import { response, started } from "./peers.ts";

/** Starts an HTTPS server that answers with the client's subject, and notes its `requests` and `errors`. */
export async function secureServer(tls = {}, options = {}) {
  const [requests, errors, { cert, key }] = [[], [], CERTIFICATES];
  const server = await HttpServer.listen({
    tls: { cert, key, ...tls },
    handler(request, { connection }) {
      requests.push({ request, tls: connection.tls, remoteAddr: connection.remoteAddr });
      return response(200, connection.tls.peerCertificate?.subject ?? "anonymous");
    },
    onError: (error) => errors.push(error),
    ...options,
  });
  return Object.assign(server, { requests, errors });
}

/** Gets a body with a client of its own. */
export async function textFrom(url, options, request) {
  await using client = new HttpClient(options);
  return await EntityUtils.toString((await client.execute(url, request)).entity);
}

/** The types of records, which only TLS 1.2 shows (RFC 5246, section 6.2.1). */
export const [ALERT, DATA] = [21, 23];

/** Stands before a loopback port, notes the type of each TLS record, and passes on what `up` and `down` make of it. */
export async function recordRelay(port, { up = (record) => record, down = (record) => record } = {}) {
  const types = { up: [], down: [] };
  function forward(from, to, seen, change) {
    let rest = Buffer.alloc(0);
    from.on("data", (piece) => {
      rest = Buffer.concat([rest, piece]);
      for (let size; rest.length >= 5 && rest.length >= (size = 5 + rest.readUInt16BE(3)); rest = rest.subarray(size)) {
        seen.push(rest[0]);
        const record = change(rest.subarray(0, size));
        if (record) to.write(record);
      }
    }).on("end", () => {
      seen.push("end");
      to.end();
    }).on("error", () => {}).on("close", () => from.readableEnded || to.destroy());
  }
  const server = net.createServer({ allowHalfOpen: true }, (client) => {
    const origin = net.connect({ host: "127.0.0.1", port, allowHalfOpen: true });
    forward(client, origin, types.up, up);
    forward(origin, client, types.down, down);
  });
  return { ...await started(server, "https"), ...types };
}
