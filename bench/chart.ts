import { type Runtime, RUNTIMES } from "./runtime.ts";
import type { Figure, Row } from "./readings.ts";

/** Each runtime has a shape as well as a colour, for readers who cannot tell the colours apart. */
const MARKS: Record<Runtime, { colour: string; shape: string }> = {
  Deno: { colour: "#0072b2", shape: "m-4 0a4 4 0 0 0 8 0a4 4 0 0 0-8 0" },
  Bun: { colour: "#e69f00", shape: "m0-4.5l4.5 8h-9z" },
  Node: { colour: "#009e73", shape: "m-3.5-3.5h7v7h-7z" },
};

const [WIDTH, WORK, LEFT, RIGHT, TOP, LINE] = [980, 180, 560, 956, 76, 26];
const TICKS = [0.25, 0.5, 1, 2, 4, 8];
const TITLE = "Our speed as a multiple of the peer's; right of 1×, we are ahead";

/** The scale is logarithmic, so that a loss looks as large as the same gain. What lies beyond it sits at its end. */
function xOf(ratio: number): number {
  const share = Math.log2(ratio / TICKS[0]) / (TICKS.length - 1);
  return Math.round(LEFT + Math.min(Math.max(share, 0), 1) * (RIGHT - LEFT));
}

function text(x: number, y: number, content: string, attributes = ""): string {
  return `<text x="${x}" y="${y + 4}"${attributes}>${content.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</text>`;
}

function mark(runtime: Runtime, x: number, y: number): string {
  return `<path d="M${x} ${y}${MARKS[runtime].shape}" fill="${MARKS[runtime].colour}"/>`;
}

function figure(runtime: Runtime, { median, low, high }: Figure, y: number): string {
  return `<path d="M${xOf(low)} ${y}H${xOf(high)}" stroke="${MARKS[runtime].colour}"/>${mark(runtime, xOf(median), y)}`;
}

function line(row: Row | string, y: number): string {
  if (typeof row === "string") return text(12, y, row, ' font-weight="bold"');
  return [
    `<path d="M12 ${y + LINE / 2}H${RIGHT}" stroke="#e4e4e4"/>`,
    text(12, y, row.entrant),
    text(WORK, y, row.work),
    ...RUNTIMES.map((runtime, i) => row.figures[runtime] ? figure(runtime, row.figures[runtime], y + 7 * (i - 1)) : ""),
  ].join("");
}

/** Draws rows of ratios, and headings between them, as an SVG document. */
export function chartOf(rows: (Row | string)[]): string {
  const bottom = TOP + rows.length * LINE;
  const parts = [
    `<title>${TITLE}</title>`,
    `<rect width="${WIDTH}" height="${bottom + 8}" fill="#fff"/>`,
    `<rect x="${LEFT}" y="${TOP}" width="${xOf(1) - LEFT}" height="${bottom - TOP}" fill="#fbeeee"/>`,
    text(12, 18, TITLE, ' font-size="14" font-weight="bold"'),
    text(12, 38, "A mark is the median of separate processes, and its line their range."),
    ...RUNTIMES.map((runtime, i) => mark(runtime, 770 + 70 * i, 18) + text(780 + 70 * i, 18, runtime)),
    ...TICKS.map((tick, i) =>
      `<path d="M${xOf(tick)} ${TOP}V${bottom}" stroke="${tick === 1 ? "#333" : "#ddd"}"/>` +
      text(xOf(tick), TOP - 10, `${i === 0 ? "≤" : i === TICKS.length - 1 ? "≥" : ""}${tick}×`, ' text-anchor="middle"')
    ),
    ...rows.map((row, i) => line(row, TOP + (i + 0.5) * LINE)),
  ];
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 8}" role="img" ` +
    `font-family="sans-serif" font-size="12" fill="#222">\n${parts.join("\n")}\n</svg>\n`;
}
