import type { Group } from "../group.ts";
import { ByteBufferRecorder, JsonJoyRecorder, ObjectRecorder, OurRecorder, type Recorder } from "./recorders.ts";
import { Screen } from "./scene.ts";

/** Each recorder imports a copy of the scene of its own, so that the scene's calls see one class, as in a program. */
async function entrant(kind: new () => Recorder): Promise<() => number> {
  const { drawScene }: typeof import("./scene.ts") = await import(`./scene.ts?${kind.name}`);
  return () => {
    const [recorder, screen] = [new kind(), new Screen()];
    drawScene(recorder);
    recorder.replay(screen);
    return screen.checksum;
  };
}

const ours = { GrowableDataBuffer: await entrant(OurRecorder) };

export const canvasGroups: Group[] = [
  {
    name: "10,000 canvas commands, against a buffer and an array",
    target: 1,
    sliceTime: 20,
    peers: { "@jsonjoy.com/buffers": await entrant(JsonJoyRecorder), bytebuffer: await entrant(ByteBufferRecorder) },
    ours,
  },
  {
    name: "10,000 canvas commands, against command objects",
    sliceTime: 20,
    peers: { "an array of objects": await entrant(ObjectRecorder) },
    ours,
  },
];
