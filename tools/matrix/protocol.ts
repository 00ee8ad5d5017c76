// What passes between the matrix and the runner inside a runtime.

/** What one launch of a test file is to do. */
export interface Plan {
  /** The index of the first test to run, since a launch that dies is followed by one for the remaining tests. */
  from: number;
  /** The names of tests to leave out. */
  without: string[];
  /** What the name of a test must contain. */
  filter: string;
}

/** What became of a test. `needsNode` is the result of one that used a Node API in a runtime that has none. */
export interface Result {
  name: string;
  outcome: "passed" | "failed" | "skipped" | "needsNode";
  detail?: string;
}

/** A report of the runner. */
export type Report =
  | { type: "loaded"; names: string[] }
  | { type: "began"; index: number }
  | { type: "result"; result: Result }
  | { type: "done" };

/** Starts each line of a process's output that is a report. */
export const MARK = "@@report ";

/** The name under which a fault of a file is reported when no test is running. */
export const WHOLE_FILE = "(outside its tests)";

/** One run of a script in a runtime. */
export interface Launch {
  /** Resolves with all that was printed, once the script has stopped by itself. */
  readonly ended: Promise<string>;
  /** Ends it. After `isStuck`, nothing of it is used again. */
  stop(isStuck: boolean): Promise<void>;
}

/** Runs scripts in a runtime, one at a time. */
export interface Launcher extends AsyncDisposable {
  launch(script: string, onReport: (report: Report) => void): Promise<Launch>;
}
