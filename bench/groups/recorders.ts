// Each recorder is spelled out, as a program would write it. Shared code would measure megamorphic calls.
import { Reader } from "@jsonjoy.com/buffers/lib/Reader.js";
import { Writer } from "@jsonjoy.com/buffers/lib/Writer.js";
import ByteBuffer from "bytebuffer";
import { GrowableDataBuffer } from "@wirekit/core/buffer";
import { f32, prefixedUtf8 } from "./json_joy.ts";
import type { Canvas, Resource } from "./scene.ts";

/** A canvas that keeps its calls for later. */
export interface Recorder extends Canvas {
  /** Makes all the calls on another canvas, goes back, and makes them again, as for a second screen. */
  replay(canvas: Canvas): void;
}

const PASSES = 2;
const [SAVE, RESTORE, TRANSFORM, FILL, RECT, TEXT, IMAGE] = [0, 1, 2, 3, 4, 5, 6];
const matrix = new Float32Array(6);

/** Records in the two lanes of a `GrowableDataBuffer`. */
export class OurRecorder implements Recorder {
  #out = new GrowableDataBuffer<Resource>();

  save(): void {
    this.#out.putByte(SAVE);
  }
  restore(): void {
    this.#out.putByte(RESTORE);
  }
  setTransform(matrix: Float32Array): void {
    this.#out.putByte(TRANSFORM).putArray(matrix);
  }
  setFill(paint: Resource): void {
    this.#out.putByte(FILL).putObject(paint);
  }
  fillRect(x: number, y: number, width: number, height: number): void {
    this.#out.putByte(RECT).putFloat(x).putFloat(y).putFloat(width).putFloat(height);
  }
  fillText(text: string, x: number, y: number): void {
    this.#out.putByte(TEXT).putString(text).putFloat(x).putFloat(y);
  }
  drawImage(image: Resource, x: number, y: number): void {
    this.#out.putByte(IMAGE).putFloat(x).putFloat(y).putObject(image);
  }

  replay(canvas: Canvas): void {
    const input = this.#out.save();
    for (let pass = 0; pass < PASSES; pass++) {
      while (input.hasValues) {
        const op = input.getByte();
        if (op === SAVE) canvas.save();
        else if (op === RESTORE) canvas.restore();
        else if (op === FILL) canvas.setFill(input.getObject());
        else if (op === RECT) canvas.fillRect(input.getFloat(), input.getFloat(), input.getFloat(), input.getFloat());
        else if (op === TEXT) canvas.fillText(input.getString(), input.getFloat(), input.getFloat());
        else if (op === IMAGE) canvas.drawImage(input.getObject(), input.getFloat(), input.getFloat());
        else canvas.setTransform(input.getArray(matrix));
      }
      input.restore();
    }
  }
}

/** Records with @jsonjoy.com/buffers, and an array for the objects. */
export class JsonJoyRecorder implements Recorder {
  #out = new Writer();
  #objects: Resource[] = [];

  save(): void {
    this.#out.u8(SAVE);
  }
  restore(): void {
    this.#out.u8(RESTORE);
  }
  setTransform(matrix: Float32Array): void {
    this.#out.u8(TRANSFORM);
    for (let k = 0; k < 6; k++) f32(this.#out, matrix[k]);
  }
  setFill(paint: Resource): void {
    this.#out.u8(FILL);
    this.#objects.push(paint);
  }
  fillRect(x: number, y: number, width: number, height: number): void {
    this.#out.u8(RECT);
    f32(this.#out, x), f32(this.#out, y), f32(this.#out, width), f32(this.#out, height);
  }
  fillText(text: string, x: number, y: number): void {
    this.#out.u8(TEXT);
    prefixedUtf8(this.#out, text);
    f32(this.#out, x), f32(this.#out, y);
  }
  drawImage(image: Resource, x: number, y: number): void {
    this.#out.u8(IMAGE);
    f32(this.#out, x), f32(this.#out, y);
    this.#objects.push(image);
  }

  replay(canvas: Canvas): void {
    const input = new Reader(this.#out.flush());
    let next = 0;
    for (let pass = 0; pass < PASSES; pass++) {
      while (input.size() > 0) {
        const op = input.u8();
        if (op === SAVE) canvas.save();
        else if (op === RESTORE) canvas.restore();
        else if (op === FILL) canvas.setFill(this.#objects[next++]);
        else if (op === RECT) canvas.fillRect(input.f32(), input.f32(), input.f32(), input.f32());
        else if (op === TEXT) canvas.fillText(input.utf8(input.u32()), input.f32(), input.f32());
        else if (op === IMAGE) canvas.drawImage(this.#objects[next++], input.f32(), input.f32());
        else {
          for (let k = 0; k < 6; k++) matrix[k] = input.f32();
          canvas.setTransform(matrix);
        }
      }
      input.x = next = 0;
    }
  }
}

/** Records with bytebuffer, and an array for the objects. */
export class ByteBufferRecorder implements Recorder {
  #out = new ByteBuffer();
  #objects: Resource[] = [];

  save(): void {
    this.#out.writeInt8(SAVE);
  }
  restore(): void {
    this.#out.writeInt8(RESTORE);
  }
  setTransform(matrix: Float32Array): void {
    this.#out.writeInt8(TRANSFORM);
    for (let k = 0; k < 6; k++) this.#out.writeFloat(matrix[k]);
  }
  setFill(paint: Resource): void {
    this.#out.writeInt8(FILL);
    this.#objects.push(paint);
  }
  fillRect(x: number, y: number, width: number, height: number): void {
    this.#out.writeInt8(RECT).writeFloat(x).writeFloat(y).writeFloat(width).writeFloat(height);
  }
  fillText(text: string, x: number, y: number): void {
    this.#out.writeInt8(TEXT).writeIString(text).writeFloat(x).writeFloat(y);
  }
  drawImage(image: Resource, x: number, y: number): void {
    this.#out.writeInt8(IMAGE).writeFloat(x).writeFloat(y);
    this.#objects.push(image);
  }

  replay(canvas: Canvas): void {
    const input = this.#out.flip();
    let next = 0;
    for (let pass = 0; pass < PASSES; pass++) {
      while (input.remaining() > 0) {
        const op = input.readInt8();
        if (op === SAVE) canvas.save();
        else if (op === RESTORE) canvas.restore();
        else if (op === FILL) canvas.setFill(this.#objects[next++]);
        else if (op === RECT) {
          canvas.fillRect(input.readFloat(), input.readFloat(), input.readFloat(), input.readFloat());
        } else if (op === TEXT) canvas.fillText(input.readIString(), input.readFloat(), input.readFloat());
        else if (op === IMAGE) canvas.drawImage(this.#objects[next++], input.readFloat(), input.readFloat());
        else {
          for (let k = 0; k < 6; k++) matrix[k] = input.readFloat();
          canvas.setTransform(matrix);
        }
      }
      input.offset = next = 0;
    }
  }
}

type Command =
  | { op: "save" | "restore" }
  | { op: "transform"; a: number; b: number; c: number; d: number; e: number; f: number }
  | { op: "fill"; paint: Resource }
  | { op: "rect"; x: number; y: number; width: number; height: number }
  | { op: "text"; text: string; x: number; y: number }
  | { op: "image"; image: Resource; x: number; y: number };

/** Records an object for each command, with no buffer. */
export class ObjectRecorder implements Recorder {
  #commands: Command[] = [];

  save(): void {
    this.#commands.push({ op: "save" });
  }
  restore(): void {
    this.#commands.push({ op: "restore" });
  }
  setTransform(m: Float32Array): void {
    this.#commands.push({ op: "transform", a: m[0], b: m[1], c: m[2], d: m[3], e: m[4], f: m[5] });
  }
  setFill(paint: Resource): void {
    this.#commands.push({ op: "fill", paint });
  }
  fillRect(x: number, y: number, width: number, height: number): void {
    this.#commands.push({ op: "rect", x, y, width, height });
  }
  fillText(text: string, x: number, y: number): void {
    this.#commands.push({ op: "text", text, x, y });
  }
  drawImage(image: Resource, x: number, y: number): void {
    this.#commands.push({ op: "image", image, x, y });
  }

  replay(canvas: Canvas): void {
    for (let pass = 0; pass < PASSES; pass++) {
      for (const it of this.#commands) {
        if (it.op === "save") canvas.save();
        else if (it.op === "restore") canvas.restore();
        else if (it.op === "fill") canvas.setFill(it.paint);
        else if (it.op === "rect") canvas.fillRect(it.x, it.y, it.width, it.height);
        else if (it.op === "text") canvas.fillText(it.text, it.x, it.y);
        else if (it.op === "image") canvas.drawImage(it.image, it.x, it.y);
        else if (it.op === "transform") {
          matrix[0] = it.a, matrix[1] = it.b, matrix[2] = it.c, matrix[3] = it.d, matrix[4] = it.e, matrix[5] = it.f;
          canvas.setTransform(matrix);
        }
      }
    }
  }
}
