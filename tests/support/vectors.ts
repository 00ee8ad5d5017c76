import { assert } from "@std/assert";
import { it } from "@std/testing/bdd";
import { existsSync, readFileSync } from "node:fs";
import process from "node:process";

const FOLDER = "../shared/vectors";

/** Declares a test over each case of a vector file. It is skipped where the folder is missing, except in CI. */
export function itMatchesVectors(name, file, check) {
  it(name, { ignore: !existsSync(FOLDER) && !process.env.CI }, () => {
    const lines = readFileSync(`${FOLDER}/${file}.jsonl`, "utf8").trim().split("\n");
    assert(lines.length > 1);
    for (const [index, line] of lines.entries()) {
      try {
        check(JSON.parse(line, (_, value) => value?.bigint ? BigInt(value.bigint) : value));
      } catch (cause) {
        throw new Error(`${file}.jsonl, line ${index + 1}: ${cause.message}`, { cause });
      }
    }
  });
}
