import { checkAgreement, type Group } from "../group.ts";
import { formattingGroups } from "./formatting.ts";
import { growthGroups } from "./growth.ts";
import { messageGroups } from "./messages.ts";
import { numberGroups } from "./numbers.ts";
import { parsingGroups } from "./parsing.ts";
import { readerGroups } from "./readers.ts";
import { recordGroups } from "./records.ts";
import { stringGroups } from "./strings.ts";

/** Every group, checked. They share one process, so that the engine has seen all the classes, as in a real program. */
export const groups: Group[] = [
  ...messageGroups,
  ...readerGroups,
  ...numberGroups,
  ...growthGroups,
  ...recordGroups,
  ...stringGroups,
  ...parsingGroups,
  ...formattingGroups,
];

for (const group of groups) await checkAgreement(group);
