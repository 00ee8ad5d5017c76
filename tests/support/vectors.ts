import { assert } from "@std/assert";
import { it } from "@std/testing/bdd";
import { existsSync, readFileSync } from "node:fs";
import process from "node:process";

/** llhttp's cases are another project's work, so they are read from beside the checkout and never committed. */
const LLHTTP = "../shared/vectors/llhttp.jsonl";

/** Declares a test over each case of a vector file. Without llhttp's it is skipped, unless `REQUIRE_LLHTTP` is set. */
export function itMatchesVectors(name, file, check) {
  const path = file === "llhttp" ? LLHTTP : `tests/vectors/${file}.jsonl`;
  it(name, { ignore: path === LLHTTP && !existsSync(path) && !process.env.REQUIRE_LLHTTP }, () => {
    const lines = readFileSync(path, "utf8").trim().split("\n");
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
