// Checks the types of the examples in the README and the manual, also of those marked `ignore`, which
// `deno check --doc-only` passes over.   deno task check
import { examplesAmong } from "./examples.ts";
import { projectFiles } from "./files.ts";
import { TemporaryModules } from "./modules.ts";

using modules = new TemporaryModules();
const paths = examplesAmong(["README.md", ...projectFiles("docs/")]).map((example) => modules.ofExample(example));
const args = ["check", "-q", "--import-map=tests/adapters/import_map.json", ...paths];
Deno.exitCode = (await new Deno.Command(Deno.execPath(), { args }).spawn().status).code;
