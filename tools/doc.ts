// Writes the API reference as HTML, by default to reference/.   deno task doc [FOLDER]
// `deno doc --html` makes a page for each `@category` only if it is given one declaration file, so this writes one.
import { writeFileSync } from "node:fs";
import { tempFolder } from "../tests/support/machine.ts";
import type { Declaration } from "./declarations.ts";
import { publicApi } from "./public_api.ts";

function textOf({ doc, code, members }: Declaration): string {
  const body = members?.map((member) => `${member.doc}\n${member.code}\n`).join("");
  return `${doc}\nexport ${code}${members ? ` {\n${body}}` : ""}`;
}

using folder = tempFolder();
const declarations = folder.file("wirekit.d.ts");
writeFileSync(declarations, publicApi().flatMap((item) => item.declarations.map(textOf)).join("\n\n"));
const args = ["doc", "--html", "--name=@wirekit/core", `--output=${Deno.args[0] ?? "reference"}`, declarations];
Deno.exitCode = (await new Deno.Command(Deno.execPath(), { args }).spawn().status).code;
