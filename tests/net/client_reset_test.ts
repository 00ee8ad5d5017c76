import { assertEquals, assertRejects } from "@std/assert";
import { it } from "@std/testing/bdd";
import { once } from "node:events";
import net from "node:net";
import { connect } from "@wirekit/core/net";
import { sleep } from "../support/peers.ts";

it("a slow reader gets all that arrived before a reset", async () => {
  const server = net.createServer({ noDelay: true }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const [[peer], transport] = await Promise.all([
    once(server, "connection"),
    connect(`http://127.0.0.1:${server.address().port}`),
  ]);
  try {
    // The pauses keep the pieces apart, so that some come after the transport has paused its socket.
    for (const piece of "abcde") {
      await new Promise((resolve) => peer.write(piece, resolve));
      await sleep(5);
    }
    peer.resetAndDestroy();
    await sleep(20);
    let received = "";
    await assertRejects(async () => {
      const into = new Uint8Array(8);
      for (let count; (count = await transport.read(into));) received += String.fromCharCode(...into.slice(0, count));
    });
    assertEquals(received, "abcde");
  } finally {
    transport.close();
    server.close();
  }
});
