// Reads a PNG file and a .tar.gz as streams, records and replays drawing commands, decodes an exchange that was captured
// between curl 7.88 and nginx 1.22, and makes a live round trip on loopback.
import { BasicHttpRequest, BasicHttpResponse, EntityUtils, GrowableDataBuffer, StringEntity } from "@wirekit/core";
import { HttpClient, HttpServer } from "@wirekit/core/net";
import { readCapture } from "../tools/inspect/capture.ts";
import { textReport } from "../tools/inspect/report.ts";
import { describePng } from "./png.ts";
import { listTarGz } from "./tar.ts";

interface Brush {
  color: string;
}

const SET_BRUSH = 0;
const CIRCLE = 1;
const LABEL = 2;

function replayOne(ops: GrowableDataBuffer<Brush>): string {
  switch (ops.getByte()) {
    case SET_BRUSH:
      return `brush ${ops.getObject().color}`;
    case CIRCLE:
      return `circle at ${ops.getShort()},${ops.getShort()} radius ${ops.getDouble()}`;
    default:
      return `label "${ops.getString()}"`;
  }
}

const open = async (name: string) => (await Deno.open(new URL(`files/${name}`, import.meta.url))).readable;
console.log("== Files read as streams\n");
for await (const line of describePng(await open("page.png"))) console.log(`page.png: ${line}`);
for await (const { name, size } of listTarGz(await open("capture.tar.gz"))) {
  console.log(`capture.tar.gz: ${name}, ${size} bytes`);
}

console.log("\n== Record and replay\n");
const ops = new GrowableDataBuffer<Brush>({ valueCapacity: 8, objectCapacity: 1 });
ops.putByte(SET_BRUSH).putObject({ color: "teal" });
ops.putByte(CIRCLE).putShort(40).putShort(30).putDouble(12.5);
ops.putByte(SET_BRUSH).putObject({ color: "coral" });
ops.putByte(LABEL).putString("héllo");
console.log(ops);
console.log(`background: ${replayOne(ops)}, ${replayOne(ops)}`);
ops.save();
for (const frame of [1, 2]) {
  const drawn = [];
  for (ops.restore(); ops.hasValues;) drawn.push(replayOne(ops));
  console.log(`frame ${frame}:    ${drawn.join(", ")}`);
}

for (const side of ["requests", "responses"]) {
  console.log(`\n== Captured ${side}\n`);
  const capture = readCapture(await Deno.readFile(new URL(`capture/${side}.http`, import.meta.url)));
  if (capture.error) throw new Error(capture.error.reason);
  console.log("%s", textReport(capture));
}

console.log("\n== Live round trip\n");
await using server = await HttpServer.listen({
  async handler(request) {
    const text = await EntityUtils.toString(request.entity);
    const shouted = new StringEntity(text.toUpperCase(), { trailers: { "X-Characters": `${text.length}` } });
    return BasicHttpResponse.of(200, shouted, { "X-Case-Is-KEPT": "yes" });
  },
});
await using client = new HttpClient();
const request = BasicHttpRequest.of("POST", "/shout", "over a real socket");
const reply = await client.execute(server.origin, request);
console.log([`> ${request}`, ...[reply, ...reply.headers].map((line) => `< ${line}`)].join("\n"));
console.log(`< ${await EntityUtils.toString(reply.entity)}\n< ${reply.entity?.trailers}`);
