// Prints a response as it came: 1xx, headers in order and case, body, trailers.   deno run -N examples/client.ts URL
import { EntityUtils } from "@wirekit/core";
import { HttpClient } from "@wirekit/core/net";

await using client = new HttpClient();
await using reply = await client.execute(Deno.args[0] ?? "http://127.0.0.1:8080/headers", undefined, {
  signal: AbortSignal.timeout(30_000),
  onInformational: (interim) => console.log([interim, ...interim.headers, ""].join("\n")),
});
console.log([reply, ...reply.headers, ""].join("\n"));
console.log(await EntityUtils.toString(reply.entity));
for (const trailer of reply.entity?.trailers ?? []) console.log(`${trailer}`);
