import { checkAgreement, entrantsOf, meanTimes, sink } from "./group.ts";
import { groups } from "./groups/mod.ts";

for (const group of groups) await checkAgreement(group);

for (const group of groups) {
  const entrants = entrantsOf(group);
  for (const [index, [name, run]] of entrants.entries()) {
    let isSettled = false;
    Deno.bench({
      name,
      group: group.name,
      baseline: index === 0,
      async fn() {
        // Deno times one entrant after another, so the first would grow the heap for the rest. Instead each starts
        // from what the whole group leaves behind. This happens in the first call, which Deno does not time.
        if (!isSettled) await meanTimes(entrants.map(([, run]) => run), group.sliceTime, 1);
        isSettled = true;
        sink.value = await run();
      },
    });
  }
}
