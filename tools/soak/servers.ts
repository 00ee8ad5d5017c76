import {
  type BasicHttpRequest,
  BasicHttpResponse,
  EntityUtils,
  HttpServerConnection,
  HttpService,
} from "@wirekit/core";
import { HttpServer, type ServerTlsOptions } from "@wirekit/core/net";
import { listen } from "../../lib/net/listen.ts";
import type { Random } from "../random.ts";
import { bodyFor, entityOf, PlannedError } from "./bodies.ts";
import { faulty, TIMEOUT } from "./faults.ts";
import { note, problems } from "./findings.ts";

/** Starts an `HttpServer`, and a second server whose own transports are faulty. Both answer `/ID` and `/events`. */
export async function startServers(random: Random, tls: ServerTlsOptions | undefined) {
  let openStreams = 0;

  function answer(id: number): BasicHttpResponse {
    const response = BasicHttpResponse.of(200, entityOf(bodyFor("down", id), random), { "X-Id": `${id}` });
    return random.onceIn(200) ? response.addHeader("Connection", "close") : response;
  }

  function handler({ uri, entity }: BasicHttpRequest): BasicHttpResponse | Promise<BasicHttpResponse> {
    if (uri === "/events") {
      openStreams++;
      return BasicHttpResponse.of(200, new ReadableStream({ cancel: () => void openStreams-- }));
    }
    const id = Number(uri.slice(1));
    if (random.onceIn(500)) throw new PlannedError();
    if (!entity || random.onceIn(20)) return random.onceIn(4) ? Promise.resolve(answer(id)) : answer(id);
    return EntityUtils.toByteArray(entity).then((body) => {
      if (!bodyFor("up", id).equals(body)) problems.push(`Wrong body in request ${id}`);
      return answer(id);
    });
  }

  const timeouts = { headTimeout: TIMEOUT, bodyTimeout: TIMEOUT, idleTimeout: TIMEOUT, lingerTimeout: TIMEOUT };
  const options = { ...timeouts, handler, onError: note, tls, hostname: "127.0.0.1", port: 0 };
  const [server, listener, service] = [
    await HttpServer.listen(options),
    await listen(options, note),
    new HttpService(options),
  ];

  async function serveFaultily(): Promise<void> {
    const serving = new Set<Promise<void>>();
    for (let transport; (transport = await listener.accept());) {
      const connection = new HttpServerConnection(faulty(transport, random), options);
      const done = (async () => {
        while (connection.isOpen) await service.handleRequest(connection);
      })().then(() => void serving.delete(done));
      serving.add(done);
    }
    await Promise.all(serving);
  }

  const second = serveFaultily();
  return {
    origins: [server.origin, `${tls ? "https" : "http"}://127.0.0.1:${listener.port}`],
    /** The event streams that have not been cancelled. */
    openStreams: () => openStreams,
    async close() {
      listener.close();
      await Promise.all([server.close(), second]);
    },
  };
}
