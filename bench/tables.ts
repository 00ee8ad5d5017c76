import { type Figure, isSlow, type Row, SLOW } from "./readings.ts";
import { RUNTIMES } from "./runtime.ts";

function tableOf(head: string[], rows: string[][]): string {
  return [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

const codeOf = (entrant: string) => entrant.includes(" ") ? entrant : `\`${entrant}\``;
const digitsOf = (value: number) => value.toFixed(value < 2 ? 2 : value < 100 ? 1 : 0);
const spreadOf = ({ low, high }: Figure, unit = 1) => `(${digitsOf(low / unit)}–${digitsOf(high / unit)})`;

function cellsOf({ figures }: Row, cellOf: (figure: Figure) => string): string[] {
  return RUNTIMES.map((runtime) => figures[runtime] ? cellOf(figures[runtime]) : "");
}

/** A loss is bold. */
function ratioOf({ median }: Figure): string {
  const text = digitsOf(median);
  return Number(text) < 1 ? `**${text}**` : text;
}

/** A work that several rows share is named in the first. */
function fullTable(head: string[], rows: Row[], cellOf: (figure: Figure) => string): string {
  return tableOf(
    [...head, ...RUNTIMES],
    rows.map((
      row,
      i,
    ) => [row.work === rows[i - 1]?.work ? "" : row.work, codeOf(row.entrant), ...cellsOf(row, cellOf)]),
  );
}

/** Gives a Markdown table of ratios, with their spread. */
export function speedTable(rows: Row[]): string {
  return fullTable(["Work", "Ours"], rows, (figure) => `${ratioOf(figure)} ${spreadOf(figure)}`);
}

/** Gives a Markdown table of sizes, with their spread. */
export function memoryTable(rows: Row[]): string {
  return fullTable(["Resident memory of", "In"], rows, (figure) => {
    const [unit, name] = figure.median < 2 ** 20 ? [2 ** 10, "KiB"] : [2 ** 20, "MiB"];
    return `${digitsOf(figure.median / unit)} ${name} ${spreadOf(figure, unit)}`;
  });
}

/** Gives a count of the slow calls, and a Markdown table in which the classes that share a slow call share a row. */
export function slowCallsTable(rows: Row[]): string {
  const slow = rows.filter(isSlow);
  const lines = Array.from(Map.groupBy(slow, ({ work }) => work), ([work, own]) => [
    work,
    own.map(({ entrant }) => codeOf(entrant)).join(", "),
    ...RUNTIMES.map((runtime) => {
      const lowest = Math.min(...own.map(({ figures }) => figures[runtime]!.median));
      return lowest < SLOW ? `**${digitsOf(lowest)}**` : digitsOf(lowest);
    }),
  ]);
  const count = `Of ${rows.length} cases, ${slow.length} are below ${SLOW} in at least one runtime.`;
  return `${count}\n\n${tableOf(["Call", "Of", ...RUNTIMES], lines)}`;
}

/** Puts text in the place of what stands between `<!-- name -->` and the next `<!-- end -->` of a page. */
export function withSection(page: string, name: string, text: string): string {
  const section = new RegExp(`(?<=<!-- ${name} -->)[^]*?(?=<!-- end -->)`);
  if (!section.test(page)) throw new Error(`Cannot find <!-- ${name} --> and <!-- end --> to write between`);
  return page.replace(section, () => `\n\n${text}\n\n`);
}
