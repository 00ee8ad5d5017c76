// Measures everything in Deno, Bun and Node, and writes the tables of docs/performance.md and its chart.
//   deno task bench:report
import { output } from "../tests/support/machine.ts";
import { chartOf, type ChartRow } from "./chart.ts";
import { idleMemory, proxyMemory } from "./net/memory.ts";
import { OWN_SERVER, type Runtime } from "./net/processes.ts";
import { SPEED } from "./net/speed.ts";

const PAGE = "docs/performance.md";
const RUNTIMES: Runtime[] = ["Deno", "Bun", "Node"];
const ROUNDS = 5;

interface Figure {
  work: string;
  runtime: string;
  peer: string;
  ratio: number;
}

async function inProcess(): Promise<Figure[]> {
  return JSON.parse(await output("deno", ["task", "-q", "bench:ratios", "--json"], { timeout: 0 }));
}

async function overSockets(): Promise<Figure[]> {
  const figures = [];
  for (const [name, run] of Object.entries(SPEED)) {
    for (const runtime of RUNTIMES) {
      console.error(`${name} in ${runtime}`);
      for (const { entrant, peer, ratio } of await run(runtime, ROUNDS)) {
        const work = name.startsWith("Client")
          ? `Client: ${entrant === "wirekit" ? "execute" : entrant}, against ${peer}`
          : name;
        figures.push({ work, runtime, peer, ratio });
      }
    }
  }
  return figures;
}

const ratiosIn = (figures: Figure[], runtime: Runtime) =>
  figures.filter((figure) => figure.runtime.toLowerCase() === runtime.toLowerCase()).map(({ ratio }) => ratio);

const byWork = (figures: Figure[]) => [...Map.groupBy(figures, ({ work }) => work)];

/** Where several of our classes do the work, a cell gives their range. */
function cellOf(ratios: number[]): string {
  if (ratios.length === 0) return "";
  const ends = [Math.min(...ratios), Math.max(...ratios)].map((ratio) =>
    ratio.toFixed(ratio < 2 ? 2 : ratio < 10 ? 1 : 0)
  );
  const text = [...new Set(ends)].join("–");
  return Number(ends[0]) < 1 ? `**${text}**` : text;
}

function tableOf(head: string[], rows: string[][]): string {
  return [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

function speedTable(figures: Figure[]): string {
  const rows = byWork(figures).map((
    [work, own],
  ) => [work, ...RUNTIMES.map((runtime) => cellOf(ratiosIn(own, runtime)))]);
  return tableOf(["Work", ...RUNTIMES], rows);
}

/** The chart shows the slowest of our classes. */
function chartRows(heading: string, figures: Figure[]): ChartRow[] {
  const rows = byWork(figures).map(([label, own]) => {
    const measured = RUNTIMES.filter((runtime) => ratiosIn(own, runtime).length > 0);
    return {
      label,
      ratios: Object.fromEntries(measured.map((runtime) => [runtime, Math.min(...ratiosIn(own, runtime))])),
    };
  });
  return [{ label: heading }, ...rows];
}

async function memoryTable(): Promise<string> {
  const rows = [];
  const kibibytes = (bytes: number) => `${(bytes / 1024).toFixed(1)} KiB`;
  for (const runtime of RUNTIMES) {
    const { ours, peer } = await idleMemory(runtime);
    rows.push([
      `An idle connection, in ${runtime}`,
      kibibytes(ours),
      `${kibibytes(peer)} in \`${OWN_SERVER[runtime]}\``,
    ]);
  }
  const [rest, peak] = await proxyMemory().then(({ rest, peak }) =>
    [rest, peak].map((bytes) => (bytes / 1e6).toFixed(0))
  );
  rows.push(["The example proxy at its peak, in Deno", `${peak} MB`, `${rest} MB at rest`]);
  return tableOf(["Resident memory of", "Ours", "Compared with"], rows);
}

const [local, network] = [await inProcess(), await overSockets()];
const tables = { "in-process": speedTable(local), sockets: speedTable(network), memory: await memoryTable() };
let page = Deno.readTextFileSync(PAGE);
for (const [name, table] of Object.entries(tables)) {
  page = page.replace(new RegExp(`(?<=<!-- ${name} -->)[^]*?(?=<!-- end -->)`), () => `\n\n${table}\n\n`);
}
Deno.writeTextFileSync(PAGE, page);
Deno.writeTextFileSync(
  "docs/performance.svg",
  chartOf([...chartRows("Over sockets", network), ...chartRows("In one process", local)]),
);
await output("deno", ["fmt", PAGE, "docs/performance.svg"]);
console.log(JSON.stringify([...local, ...network]));
