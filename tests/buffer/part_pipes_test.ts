import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { StreamReader } from "@wirekit/core/buffer";

describe("a pipe from stream(n)", () => {
  it("can be read by a BYOB reader, if its transform gives a stream of bytes", async () => {
    let output;
    const readable = new ReadableStream({ type: "bytes", start: (controller) => void (output = controller) });
    const writable = new WritableStream({ write: (piece) => output.enqueue(piece) });
    await using stream = new StreamReader(Uint8Array.of(1, 2));
    const reader = stream.stream(2).pipeThrough({ readable, writable }).getReader({ mode: "byob" });
    assertEquals([...(await reader.read(new Uint8Array(4))).value], [1, 2]);
  });
});
