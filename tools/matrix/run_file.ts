import { type Launcher, type Plan, type Result, WHOLE_FILE } from "./protocol.ts";

/** What a test file gave in one runtime. */
export interface FileRun {
  /** The names of all its tests; none if it did not load. */
  names: string[];
  results: Result[];
}

/** Runs a bundled test file. A test that ends the runtime, or is silent for `timeout` ms, fails, and the rest go on. */
export async function runFile(
  launcher: Launcher,
  script: string,
  choice: Omit<Plan, "from">,
  timeout: number,
): Promise<FileRun> {
  const run: FileRun = { names: [], results: [] };
  for (let from = 0;;) {
    let current: number | undefined;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const { promise, resolve } = Promise.withResolvers<"done" | "silent" | "ended">();
    const restartTimer = () => {
      clearTimeout(timer);
      timer = setTimeout(() => resolve("silent"), timeout);
    };
    const launch = await launcher.launch(
      `const matrixPlan = ${JSON.stringify({ ...choice, from })}; ${script}`,
      (report) => {
        restartTimer();
        if (report.type === "loaded") run.names = report.names;
        else if (report.type === "began") current = report.index;
        else if (report.type === "done") resolve("done");
        else {
          run.results.push(report.result);
          if (report.result.name !== WHOLE_FILE) current = undefined;
        }
      },
    );
    restartTimer();
    launch.ended.then(() => resolve("ended"));
    const end = await promise;
    await launch.stop(end !== "done");
    clearTimeout(timer);
    if (end === "done") return run;
    const detail = `${end === "silent" ? `No result after ${timeout / 1000} s\n` : ""}${await launch.ended}`;
    run.results.push({ name: current === undefined ? WHOLE_FILE : run.names[current], outcome: "failed", detail });
    if (current === undefined) return run;
    from = current + 1;
  }
}
