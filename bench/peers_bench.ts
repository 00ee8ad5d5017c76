import { sink } from "./group.ts";
import { groups } from "./groups/mod.ts";

for (const { name: group, peers, ours } of groups) {
  for (const [index, [name, run]] of Object.entries({ ...peers, ...ours }).entries()) {
    Deno.bench({ name, group, baseline: index === 0, fn: () => void (sink.value = run()) });
  }
}
