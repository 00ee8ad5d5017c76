import { assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { GrowableDataBuffer } from "@wirekit/core/buffer";

it("GrowableDataBuffer lanes cross to a real Worker and back", async () => {
  const source = `
    import { GrowableDataBuffer } from ${JSON.stringify(import.meta.resolve("@wirekit/core/buffer"))};
    onmessage = ({ data }) => {
      const ops = GrowableDataBuffer.from(data);
      postMessage(ops.putString(ops.getString() + ops.getObject().get("unit")).toLanes());
    };`;
  const worker = new Worker(`data:text/javascript,${encodeURIComponent(source)}`, { type: "module" });
  try {
    const ops = new GrowableDataBuffer().putString("12").putObject(new Map([["unit", "µm"]]));
    const lanes = ops.toLanes();
    worker.postMessage(lanes, [lanes.values.buffer]);
    const back = GrowableDataBuffer.from(
      await new Promise((resolve) => worker.onmessage = ({ data }) => resolve(data)),
    );
    assertEquals([back.getString(), back.getString(), ops.getString()], ["12", "12µm", "12"]);
  } finally {
    worker.terminate();
  }
});
