// What the entrants of canvas.ts record, and the canvas that they replay it on.
import { touch } from "../group.ts";

/** A paint or an image, which a recording holds by reference. */
export interface Resource {
  id: number;
}

/** The calls of a canvas that a scene makes. */
export interface Canvas {
  save(): void;
  restore(): void;
  /** The scene changes the matrix afterwards, so a recording has to copy it. */
  setTransform(matrix: Float32Array): void;
  setFill(paint: Resource): void;
  fillRect(x: number, y: number, width: number, height: number): void;
  fillText(text: string, x: number, y: number): void;
  drawImage(image: Resource, x: number, y: number): void;
}

const resources: Resource[] = Array.from({ length: 64 }, (_, id) => ({ id }));
const labels = ["OK", "Cancel", "Temperature", "21.5 °C", "Open recent file", "Page 3 of 12", "Settings"];
const matrix = Float32Array.of(1, 0, 0, 1, 0, 0);

/** Draws 10,000 commands, eight for each widget. */
export function drawScene(canvas: Canvas): void {
  for (let id = 0; id < 1250; id++) drawWidget(canvas, id);
}

/** Every number is exact as a float, so that all recordings give back the same numbers. */
function drawWidget(canvas: Canvas, id: number): void {
  matrix[4] = id % 40 * 32.5;
  matrix[5] = id / 4;
  canvas.save();
  canvas.setTransform(matrix);
  canvas.setFill(resources[id & 63]);
  canvas.fillRect(0.5, 0.5, 30 + id % 7, 18.25);
  if (id % 3 === 0) canvas.drawImage(resources[id >> 2 & 63], 2, id % 5);
  else canvas.fillRect(2, 2, id % 11, 14.5);
  canvas.setFill(resources[id % 5]);
  canvas.fillText(labels[id % labels.length], 4.5, 12);
  canvas.restore();
}

/** A canvas that draws nothing, and keeps a checksum of its calls and their order. */
export class Screen implements Canvas {
  checksum = 0;

  save(): void {
    this.#add(1);
  }
  restore(): void {
    this.#add(2);
  }
  setTransform(matrix: Float32Array): void {
    this.#add(matrix[0] * matrix[3] - matrix[1] * matrix[2] + matrix[4] - matrix[5]);
  }
  setFill(paint: Resource): void {
    this.#add(paint.id);
  }
  fillRect(x: number, y: number, width: number, height: number): void {
    this.#add(x - y + width * height);
  }
  fillText(text: string, x: number, y: number): void {
    this.#add(touch(text) + x - y);
  }
  drawImage(image: Resource, x: number, y: number): void {
    this.#add(image.id + x - y);
  }
  #add(value: number): void {
    this.checksum = Math.imul(this.checksum, 31) + (4 * value | 0) & 0x3fffffff;
  }
}
