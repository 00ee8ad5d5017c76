import { assertRejects } from "@std/assert";
import { it } from "@std/testing/bdd";
import { connect } from "@wirekit/core/net";
import { deferred, rawServer } from "../support/peers.ts";

// Found by the soak. The stand-in forces the rare order of events, and checks the signal last, as Deno.connect does.
it("connect leaves no socket open when it is aborted just as it succeeds", async () => {
  const [accepted, abort, original] = [deferred(), new AbortController(), Deno.connect];
  await using server = await rawServer(accepted.resolve);
  Deno.connect = async (options) => {
    const socket = await original(options);
    abort.abort(new URIError());
    options.signal.throwIfAborted();
    return socket;
  };
  await assertRejects(() => connect(server.origin, abort), URIError).finally(() => Deno.connect = original);
  await (await accepted.promise).rest();
});
