import { parseArgs } from "node:util";
import { readCapture } from "./capture.ts";
import { jsonReport, printable, textReport } from "./report.ts";

const USAGE = `Usage: deno task inspect [--json] [--strict] [--method METHOD]... FILE

Decodes a captured stream of HTTP/1.x requests, responses, or both. FILE may be - for standard input.

  --json           print JSON
  --strict         refuse what is otherwise tolerated
  --method METHOD  the method that the next response answers, such as HEAD; default GET

Exits with 1 for bad input, and with 2 for a bad call or an unreadable file.`;

function readArguments() {
  const { values, positionals } = parseArgs({
    args: Deno.args,
    allowPositionals: true,
    options: {
      json: { type: "boolean" },
      strict: { type: "boolean" },
      method: { type: "string", multiple: true },
      help: { type: "boolean", short: "h" },
    },
  });
  if (!values.help && positionals.length !== 1) throw new Error(`Expected one FILE\n\n${USAGE}`);
  return { ...values, path: positionals[0] };
}

async function main(): Promise<number> {
  const { path, json, strict, method, help } = readArguments();
  if (help) {
    console.log(USAGE);
    return 0;
  }
  const file = path === "-" ? await new Response(Deno.stdin.readable).bytes() : await Deno.readFile(path);
  const capture = readCapture(file, { strict, methods: method?.map((name) => name.toUpperCase()) });
  const report = json ? jsonReport(capture) : textReport(capture);
  if (report) console.log("%s", report);
  if (!capture.error) return 0;
  console.error("%s", printable(`error: ${capture.error.reason} (at offset ${capture.error.offset})`));
  return 1;
}

Deno.exitCode = await main().catch((error: Error) => {
  console.error("error: %s", error.message);
  return 2;
});
