// Takes the examples out of pages and JSDoc comments.
import { readFileSync } from "node:fs";

/** A fenced block, each of whose lines has the same margin: blanks in a list, or the star of a comment. */
const BLOCK = /^([ *>]*)```(?:[jt]s|(?:java|type)script)\b(.*)\n([^]*?)^[ *>]*```/gm;

/** A block of code in a file. */
export interface Example {
  path: string;
  /** The line of its opening fence. */
  line: number;
  /** Its code, after enough empty lines that an error gives the line in the file. */
  code: string;
  /** Whether it is marked `ignore`, and so is not run. */
  isIgnored: boolean;
}

/** Lists the examples in the text of a page or of a source file. */
export function examplesIn(path: string, text: string): Example[] {
  return Array.from(text.matchAll(BLOCK), ({ 1: margin, 2: marks, 3: body, index }) => {
    const line = text.slice(0, index).split("\n").length;
    const code = "\n".repeat(line) + body.replace(new RegExp(`^[ *>]{0,${margin.length}}`, "gm"), "");
    return { path, line, code, isIgnored: /\bignore\b/.test(marks) };
  });
}

/** Lists the examples in those of the files that are pages or source. */
export function examplesAmong(files: string[]): Example[] {
  return files.filter((path) => /(?<!_test)\.(?:md|ts)$/.test(path))
    .flatMap((path) => examplesIn(path, readFileSync(path, "utf8").replaceAll("\r\n", "\n")));
}
