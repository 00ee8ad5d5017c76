// Fails unless the tests cover 95% of the lines of lib/.   deno task coverage
const MINIMUM = 95;

const report = await new Response(Deno.stdin.readable).text();
const total = (field: string) =>
  [...report.matchAll(new RegExp(`^${field}:(\\d+)`, "gm"))].reduce((sum, [, count]) => sum + Number(count), 0);
const percent = 100 * total("LH") / total("LF");
console.log(
  `Line coverage of lib/: ${percent.toFixed(1)}% (${total("LH")} of ${total("LF")}); the minimum is ${MINIMUM}%`,
);
Deno.exitCode = percent >= MINIMUM ? 0 : 1;
