import { assertEquals, assertMatch } from "@std/assert";
import { it } from "@std/testing/bdd";
import { readFileSync } from "node:fs";
import { output, tempFolder } from "../support/machine.ts";

it("the HTML reference has a page for each category, and no internal member", async () => {
  using folder = tempFolder();
  await output("deno", ["task", "-q", "doc", folder.file("html")]);
  const page = (name) => readFileSync(folder.file(`html/${name}`), "utf8");
  assertMatch(page("index.html"), /start-here\.html/);
  assertMatch(page("codec.html"), /RequestDecoder/);
  assertEquals(page("search_index.js").match(/pollRequest|leaveTunnel/g), null);
});
