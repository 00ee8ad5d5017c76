// Loopback exchanges under random faults, which must leave nothing wrong and nothing behind.
//   deno task soak [COUNT] [SEED] [--tls] [--deno | --bun | --node]
import { writeFileSync } from "node:fs";
import { bundle, tempFolder, which } from "../../tests/support/machine.ts";

const runtime = ["bun", "node"].find((name) => Deno.args.includes(`--${name}`));
if (runtime) {
  using folder = tempFolder();
  const script = folder.file("soak.mjs");
  writeFileSync(script, await bundle(`import ${JSON.stringify(`${import.meta.dirname}/soak.ts`)};`));
  const child = new Deno.Command(which(runtime) ?? runtime, { args: ["--expose-gc", script, ...Deno.args] }).spawn();
  Deno.exitCode = (await child.status).code;
} else {
  await import("./soak.ts");
}
