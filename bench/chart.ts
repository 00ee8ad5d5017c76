/** One line of the chart: our speed over the peer's in each runtime, or a heading where there are no ratios. */
export interface ChartRow {
  label: string;
  ratios?: Record<string, number>;
}

/** Each runtime has a shape as well as a colour, for readers who cannot tell the colours apart. */
const MARKS: Record<string, (x: number, y: number) => string> = {
  Deno: (x, y) => `<circle cx="${x}" cy="${y}" r="4.5" fill="#0072b2"/>`,
  Bun: (x, y) => `<path d="M${x} ${y - 5}l5 9h-10z" fill="#e69f00"/>`,
  Node: (x, y) => `<rect x="${x - 4}" y="${y - 4}" width="8" height="8" fill="#009e73"/>`,
};

const [WIDTH, LEFT, RIGHT, TOP, LINE] = [860, 400, 830, 64, 19];
const TICKS = [0.25, 0.5, 1, 2, 4, 8];

/** The scale is logarithmic, so that a loss looks as large as the same gain. What lies beyond it sits at its end. */
function xOf(ratio: number): number {
  const share = Math.log2(ratio / TICKS[0]) / (TICKS.length - 1);
  return Math.round(LEFT + Math.min(Math.max(share, 0), 1) * (RIGHT - LEFT));
}

function text(x: number, y: number, content: string, attributes = ""): string {
  return `<text x="${x}" y="${y + 4}"${attributes}>${content.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</text>`;
}

/** Draws the rows as an SVG document. */
export function chartOf(rows: ChartRow[]): string {
  const bottom = TOP + rows.length * LINE;
  const title = "Our speed as a multiple of the peer's; right of 1×, we are ahead";
  const parts = [
    `<title>${title}</title>`,
    `<rect width="${WIDTH}" height="${bottom + 8}" fill="#fff"/>`,
    `<rect x="${LEFT}" y="${TOP - 8}" width="${xOf(1) - LEFT}" height="${bottom - TOP + 8}" fill="#fbeeee"/>`,
    text(12, 18, title, ' font-size="14" font-weight="bold"'),
    ...Object.entries(MARKS).map(([name, mark], i) => mark(640 + 70 * i, 18) + text(650 + 70 * i, 18, name)),
    ...TICKS.map((tick, i) =>
      `<path d="M${xOf(tick)} ${TOP - 8}V${bottom}" stroke="${tick === 1 ? "#333" : "#ddd"}"/>` +
      text(xOf(tick), TOP - 18, `${i === 0 ? "≤" : i === TICKS.length - 1 ? "≥" : ""}${tick}×`, ' text-anchor="middle"')
    ),
    ...rows.map(({ label, ratios }, i) => {
      const y = TOP + i * LINE + 4;
      if (!ratios) return text(12, y, label, ' font-weight="bold"');
      const marks = Object.entries(ratios).map(([name, ratio]) => MARKS[name](xOf(ratio), y)).join("");
      return `${text(24, y, label)}<path d="M${LEFT} ${y}H${RIGHT}" stroke="#eee"/><g opacity=".85">${marks}</g>`;
    }),
  ];
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 8}" role="img" ` +
    `font-family="sans-serif" font-size="12" fill="#222">\n${parts.join("\n")}\n</svg>\n`;
}
