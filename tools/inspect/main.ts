#!/usr/bin/env node
/**
 * A command that decodes a saved HTTP exchange and describes each message; importing it runs it.
 *
 * ```sh
 * curl -si https://example.com | deno run jsr:@wirekit/core/inspect -
 * ```
 *
 * @module
 */

import { readFile } from "node:fs/promises";
import process from "node:process";
import { buffer } from "node:stream/consumers";
import { parseArgs } from "node:util";
import { readCapture } from "./capture.ts";
import { jsonReport, printable, textReport } from "./report.ts";

const USAGE = `Usage: inspect [--json] [--strict] [--method METHOD]... FILE

Decodes HTTP requests, responses, or both: an exact capture, a typed request, an editor's .http file, or the output
of curl -i, -I or -v. What it assumes goes to standard error. FILE may be - for standard input.

  --json           print JSON
  --strict         assume nothing, and refuse what the decoders otherwise tolerate
  --method METHOD  the method that the next response answers, such as HEAD

Exits with 1 for bad input, and with 2 for a bad call or an unreadable file.`;

function readArguments() {
  const { values, positionals } = parseArgs({
    args: process.argv.slice(2),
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
  const file = path === "-" ? await buffer(process.stdin) : await readFile(path);
  const capture = readCapture(file, { strict, methods: method?.map((name) => name.toUpperCase()) });
  const report = json ? jsonReport(capture) : textReport(capture);
  if (report) console.log("%s", report);
  for (const { line, count, text } of capture.notes) {
    console.error("%s", `note: line ${line}${count > 1 ? ` and ${count - 1} more` : ""}: ${text}`);
  }
  if (!capture.error) return 0;
  const { line, reason, offset } = capture.error;
  console.error("%s", printable(`error: line ${line}: ${reason} (at offset ${offset})`));
  return 1;
}

process.exitCode = await main().catch((error: Error) => {
  console.error("error: %s", error.message);
  return 2;
});
