import type { Result } from "./protocol.ts";

const CHILD = { passed: "", failed: "<failure/>", skipped: "<skipped/>", needsNode: "<skipped/>" };

/** Writes results as a JUnit report. */
export function junit(results: (Result & { where: string })[]): string {
  const escaped = (text: string) =>
    text.replace(/[<>&"]|\p{Cc}/gu, (char) => char < " " ? " " : `&#${char.charCodeAt(0)};`);
  const cases = results.map(({ where, name, outcome }) =>
    `<testcase name="${escaped(name)}" classname="${escaped(where)}">${CHILD[outcome]}</testcase>\n`
  );
  return `<testsuites><testsuite name="runtimes">\n${cases.join("")}</testsuite></testsuites>\n`;
}
