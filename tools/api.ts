// Prints the public API, one declaration a line.   deno task -q api > docs/api.txt
import { type Declaration, oneLine } from "./declarations.ts";
import { type EntryName, type Item, publicApi } from "./public_api.ts";

const TITLES: Record<EntryName, string> = {
  buffer: "@wirekit/core/buffer, also in @wirekit/core",
  core: "@wirekit/core",
  net: "@wirekit/core/net",
};

function linesOf({ code, members = [] }: Declaration): string[] {
  return [oneLine(code).replace(/^declare /, ""), ...members.map((member) => `  ${oneLine(member.code)}`)];
}

const titleOf = ({ entry, exportedBy }: Item) =>
  exportedBy.length > 0 ? TITLES[entry] : "Named above, but not exported";
const items = publicApi().sort((a, b) => Number(a.exportedBy.length === 0) - Number(b.exportedBy.length === 0));
const sections = Array.from(
  Map.groupBy(items, titleOf),
  ([title, own]) => [`# ${title}`, ...own.map((item) => item.declarations.flatMap(linesOf).join("\n"))].join("\n\n"),
);
console.log("%s", sections.join("\n\n"));
