import { checkAgreement, type Group } from "../group.ts";
import { formattingGroups } from "./formatting.ts";
import { parsingGroups } from "./parsing.ts";
import { recordGroups } from "./records.ts";
import { stringGroups } from "./strings.ts";

/** Every group, checked. They share one process, so that the engine has seen all the classes, as in a real program. */
export const groups: Group[] = [...recordGroups, ...stringGroups, ...parsingGroups, ...formattingGroups];

groups.forEach(checkAgreement);
