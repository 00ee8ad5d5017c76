// Counts the tests in a folder of JUnit reports.   node .ci/count.mjs FOLDER [FAILED_STEP]...
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import process from "node:process";

const [folder, ...failedSteps] = process.argv.slice(2);
const totals = { passed: 0, failed: 0, skipped: 0 };
const unexplained = new Set(failedSteps);
for (const file of readdirSync(folder)) {
  const cases = readFileSync(join(folder, file), "utf8").split("<testcase ").slice(1)
    .map((xml) => ({ xml, name: /name="(.*?)"/s.exec(xml)[1] }));
  const groups = new Set(
    cases.flatMap(({ name }) => [...name.matchAll(/ &gt; /g)].map(({ index }) => name.slice(0, index))),
  );
  for (const { xml, name } of cases) {
    if (groups.has(name)) continue;
    const result = /<(?:failure|error)\b/.test(xml) ? "failed" : xml.includes("<skipped") ? "skipped" : "passed";
    totals[result]++;
    if (result === "failed") unexplained.delete(basename(file, ".xml"));
  }
}
// A step that failed with no failed test to show for it counts as one.
totals.failed += unexplained.size;
console.log(`${totals.skipped} skipped; failed steps: ${failedSteps.join(", ") || "none"}`);
console.log(`${totals.passed} passed, ${totals.failed} failed`);
process.exitCode = totals.failed > 0 ? 1 : 0;
