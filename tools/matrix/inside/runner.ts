// Stands for @std/testing/bdd. It is our own, because the node:test of old Bun passes tests that fail.
import { MARK, type Plan, type Report, type Result, WHOLE_FILE } from "../protocol.ts";
import { nodeUses } from "./node_uses.ts";

type Body = () => unknown;

const tests: { name: string; ignore?: boolean; body: Body }[] = [];
const groups: string[] = [];
// Tests may replace these.
const { fetch, setTimeout, console: { log } } = globalThis;

/** Declares a group of tests. */
export function describe(name: string, body: () => void): void {
  groups.push(name);
  body();
  groups.pop();
}

/** Declares a test. */
export function it(name: string, ...rest: [Body] | [{ ignore?: boolean }, Body]): void {
  const [{ ignore }, body] = rest.length === 1 ? [{}, rest[0]] : rest;
  tests.push({ name: [...groups, name].join(" > "), ignore, body });
}

/** Loads a test file, and runs its tests one after the other. */
export async function runTests(load: Body, { from, without, filter }: Plan): Promise<void> {
  onUncaught((error) => failCurrent(error));
  const loading = await attempt(WHOLE_FILE, load);
  if (loading.outcome === "passed") {
    await send({ type: "loaded", names: tests.map(({ name }) => name) });
    for (const [index, { name, ignore, body }] of tests.entries()) {
      if (index < from || without.includes(name) || !name.includes(filter)) continue;
      await send({ type: "began", index });
      await send({ type: "result", result: ignore ? { name, outcome: "skipped" } : await attempt(name, body) });
    }
  } else await send({ type: "result", result: loading });
  await send({ type: "done" });
}

let failCurrent = failFile;

function failFile(error: unknown): void {
  send({ type: "result", result: { name: WHOLE_FILE, outcome: "failed", detail: explain(error) } });
}

async function attempt(name: string, body: Body): Promise<Result> {
  const errors: unknown[] = [];
  nodeUses.clear();
  await new Promise((resolve) => {
    failCurrent = (error) => resolve(errors.push(error));
    Promise.resolve().then(body).then(resolve, failCurrent);
  });
  // A rejection that nobody handles is announced only after the task that made it, and in browsers in a task of its own.
  for (let i = 0; i < 2; i++) await new Promise((resolve) => setTimeout(resolve));
  failCurrent = failFile;
  if (nodeUses.size > 0) return { name, outcome: "needsNode", detail: [...nodeUses].join(", ") };
  return errors.length > 0 ? { name, outcome: "failed", detail: explain(errors[0]) } : { name, outcome: "passed" };
}

function onUncaught(fail: (error: unknown) => void): void {
  if ("process" in globalThis && !("Deno" in globalThis)) {
    globalThis.process.on("uncaughtException", fail).on("unhandledRejection", fail);
    return;
  }
  if ("WebSocketPair" in globalThis) {
    // workerd announces no error that a timer throws.
    const guarded = (callback: (...args: unknown[]) => void, delay?: number, ...args: unknown[]) =>
      setTimeout(() => Promise.try(callback, ...args).catch(fail), delay);
    Object.assign(globalThis, { setTimeout: guarded });
  }
  for (const type of ["error", "unhandledrejection"]) {
    addEventListener(type, (event) => {
      event.preventDefault();
      fail("reason" in event ? event.reason : (event as ErrorEvent).error);
    });
  }
}

function explain(error: unknown, depth = 0): string {
  if (!(error instanceof Error)) return String(error);
  const frames = (error.stack ?? "").split("\n").filter((line) => /^\s+at |@.*:\d+$/.test(line)).slice(0, 6);
  const { cause = (error as { error?: unknown }).error } = error;
  const causes = cause !== undefined && depth < 3 ? [`Caused by ${explain(cause, depth + 1)}`] : [];
  return [String(error).slice(0, 2000), ...frames, ...causes].join("\n");
}

async function send(report: Report): Promise<void> {
  const body = JSON.stringify(report);
  if ("document" in globalThis) await fetch("/report", { method: "POST", body });
  else log(`\n${MARK}${body}`);
}
