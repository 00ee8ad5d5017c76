import type { Group } from "../group.ts";
import { arrayGroups } from "./arrays.ts";
import { canvasGroups } from "./canvas.ts";
import { formattingGroups } from "./formatting.ts";
import { growthGroups } from "./growth.ts";
import { messageGroups } from "./messages.ts";
import { numberGroups } from "./numbers.ts";
import { parsingGroups } from "./parsing.ts";
import { payloadGroups } from "./payloads.ts";
import { readerGroups } from "./readers.ts";
import { recordGroups } from "./records.ts";
import { stringGroups } from "./strings.ts";
import { textGroups } from "./text.ts";

/** Every group. They share one process, so that the engine has seen all the classes, as in a real program. */
export const groups: Group[] = [
  ...canvasGroups,
  ...messageGroups,
  ...readerGroups,
  ...payloadGroups,
  ...textGroups,
  ...arrayGroups,
  ...numberGroups,
  ...growthGroups,
  ...recordGroups,
  ...stringGroups,
  ...parsingGroups,
  ...formattingGroups,
];
