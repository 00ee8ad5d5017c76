import { entrantsOf, sink } from "./group.ts";
import { groups } from "./groups/mod.ts";

for (const group of groups) {
  for (const [index, [name, run]] of entrantsOf(group).entries()) {
    Deno.bench({ name, group: group.name, baseline: index === 0, fn: () => void (sink.value = run()) });
  }
}
