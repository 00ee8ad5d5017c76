// A user's program, copied beside each installed package, type-checked there, and run.
import { BasicHttpRequest, BasicHttpResponse, EntityUtils, HttpVersion, StringEntity } from "@wirekit/core";
import { GrowableDataBuffer, IoBuffer } from "@wirekit/core/buffer";
import { HttpClient, HttpServer } from "@wirekit/core/net";

const ops = new GrowableDataBuffer<string[]>().putInt(7).putObject(["é"]);
const text: string = IoBuffer.allocate(8).putPrefixedString(ops.getObject().join() + ops.getInt()).flip()
  .getPrefixedString();
// @ts-expect-error: this is an error only if the types have resolved.
ops.putObject(1);

const server = await HttpServer.listen({
  async handler(request) {
    const response = new BasicHttpResponse(HttpVersion.HTTP_1_1, 200);
    response.entity = new StringEntity(`${request.method} ${await EntityUtils.toString(request.entity)}`);
    return response;
  },
});
const client = new HttpClient();
const request = new BasicHttpRequest("PUT", "/");
request.entity = new StringEntity(text);
console.log(await EntityUtils.toString((await client.execute(server.origin, request)).entity));
await client.close();
await server.close();
