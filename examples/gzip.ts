// Interceptors that compress on the server and decompress on the client.   deno run -N examples/gzip.ts
import {
  BasicHeaderElementIterator,
  type BasicHttpRequest,
  BasicHttpResponse,
  EntityUtils,
  type HttpContext,
  type HttpEntity,
  HttpEntityWrapper,
  HttpProcessor,
} from "@wirekit/core";
import { HttpClient, HttpServer } from "@wirekit/core/net";

class RecodedEntity extends HttpEntityWrapper {
  #Coder: typeof CompressionStream | typeof DecompressionStream;

  constructor(entity: HttpEntity, Coder: typeof CompressionStream | typeof DecompressionStream) {
    super(entity);
    this.#Coder = Coder;
  }

  override get content(): ReadableStream<Uint8Array> {
    return super.content.pipeThrough(new this.#Coder("gzip") as ReadableWritablePair<Uint8Array, Uint8Array>);
  }

  override get contentLength(): number {
    return -1;
  }

  override get contentEncoding(): null {
    return null;
  }
}

function compress(response: BasicHttpResponse, { request }: HttpContext): void {
  if (!request || !response.entity || response.entity.contentEncoding || response.containsHeader("Content-Encoding")) {
    return;
  }
  response.addHeader("Vary", "Accept-Encoding");
  for (const coding of new BasicHeaderElementIterator(request.getHeaders("Accept-Encoding"))) {
    if (coding.name.toLowerCase() !== "gzip" || Number(coding.getParameterByName("q")?.value) === 0) continue;
    response.addHeader("Content-Encoding", "gzip").entity = new RecodedEntity(response.entity, CompressionStream);
    return;
  }
}

function offerGzip(request: BasicHttpRequest): void {
  request.setHeader("Accept-Encoding", "gzip");
}

function decompress(response: BasicHttpResponse): void {
  if (response.entity?.contentEncoding?.value.toLowerCase() !== "gzip") return;
  response.entity = new RecodedEntity(response.entity, DecompressionStream);
  response.removeHeaders("Content-Encoding").removeHeaders("Content-Length");
}

const page = BasicHttpResponse.of(200, "The same line again.\n".repeat(1000));

await using server = await HttpServer.listen({
  handler: () => page,
  processor: HttpProcessor.forServer({ response: [compress] }),
});
await using client = new HttpClient({
  processor: HttpProcessor.forClient({ request: [offerGzip], response: [decompress] }),
});
const text = await EntityUtils.toString((await client.execute(server.origin)).entity);
client.pool.enumAvailable(({ connection }) =>
  console.log(`${text.length} characters came in ${connection.metrics.receivedBytesCount} bytes`)
);
