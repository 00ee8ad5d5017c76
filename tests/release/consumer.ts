// A user's program, copied beside each installed package, type-checked there, and run.
import { BasicHttpRequest, BasicHttpResponse, EntityUtils, HttpVersion, StringEntity } from "@wirekit/core";
import { GrowableDataBuffer, IoBuffer } from "@wirekit/core/buffer";
import { HttpClient, HttpServer } from "@wirekit/core/net";

const ops = new GrowableDataBuffer<string[]>().putInt(7).putObject(["é"]);
const text: string = IoBuffer.allocate(8).putPrefixedString(ops.getObject().join() + ops.getInt()).flip()
  .getPrefixedString();
// @ts-expect-error: this is an error only if the types have resolved.
ops.putObject(1);

// The static methods keep both the class and the type of the objects.
class Path extends GrowableDataBuffer<string[]> {
  readonly isPath = true;
}
class Sized extends GrowableDataBuffer {
  readonly isSized = true;
  constructor(size: number) {
    super(size);
  }
}
const lanes = ops.toLanes();
[Path.from(lanes), Path.wrap(lanes), Path.getBuffer(), Path.from<string[], typeof Path>(lanes)] satisfies Path[];
[GrowableDataBuffer.from(lanes).getObject(), GrowableDataBuffer.wrap(lanes).getObject()] satisfies string[][];
[lanes].map(GrowableDataBuffer.from)[0]?.getObject() satisfies string[] | undefined;
GrowableDataBuffer.getBuffer() satisfies GrowableDataBuffer<string>;
GrowableDataBuffer.getBuffer().putObject(1);
// @ts-expect-error: the objects are those of the lanes.
GrowableDataBuffer.wrap(lanes).putObject(1);
// @ts-expect-error: a constructor that needs arguments cannot be called.
Sized.from(lanes).isSized;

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
