// The example proxy in front of ORIGIN. It prints its port, and runs until its standard input ends.
import { HttpClient, HttpServer } from "@wirekit/core/net";
import { proxyTo } from "../../examples/reverse_proxy.ts";

console.log(`${(await HttpServer.listen({ handler: proxyTo(Deno.args[0], new HttpClient()) })).port}`);
await Deno.stdin.readable.pipeTo(new WritableStream());
Deno.exit();
