import * as lib from "@wirekit/core/buffer";

/** The classes whose calls are measured. */
export const SUBJECTS = [
  "ByteReader",
  "StreamReader",
  "FrameDecoder",
  "GrowableByteBuffer",
  "IoBuffer",
  "GrowableDataBuffer",
  "ByteArrayBuffer",
  "CharArrayBuffer",
] as const;

export type Subject = typeof SUBJECTS[number];

/** One call of one class, beside the line that a user would write without it. */
export interface Case {
  subject: Subject;
  /** The call as a user writes it, such as `getText(n)`. It starts with the name of the method. */
  call: string;
  /** The size or the kind of the input, where the call has several cases. */
  input?: string;
  /** Makes the call many times, in a loop that no other case shares. */
  ours(): unknown;
  /** Does the same work without us. Cases that have the same function here are timed together. */
  peer(): unknown;
  /** Gives the results of ours and of the peer, if what those functions return is not enough to compare them. */
  results?(): [ours: unknown, peer: unknown];
}

export const workOf = ({ call, input }: Case): string => input ? `\`${call}\`, ${input}` : `\`${call}\``;

export const methodOf = (call: string): string => call.match(/^\w+/)![0];

/** Lists the methods of a class, the inherited ones too. */
export function methodsOf(subject: Subject): string[] {
  const names = new Set<string>();
  for (let own = lib[subject].prototype; own !== Object.prototype; own = Object.getPrototypeOf(own)) {
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(own))) {
      if (typeof value === "function") names.add(name);
    }
  }
  return [...names];
}

const GET_PUT_OR_SEARCH = /^(get|put|view|peek[A-Z]|append$|sub[sS])|[iI]ndexOf$|^(byte|char|charCode)At$/;
/** The classes that read messages have other verbs. */
const MESSAGE_CALL = /^(read|peek|feed|skip)/;

/** Lists each get, put and search that has no case. */
export function uncovered(cases: Case[]): string[] {
  const covered = new Set(cases.map(({ subject, call }) => `${subject}.${methodOf(call)}`));
  return SUBJECTS.flatMap((subject) => {
    const readsMessages = subject === "StreamReader" || subject === "FrameDecoder";
    return methodsOf(subject)
      .filter((name) => GET_PUT_OR_SEARCH.test(name) || readsMessages && MESSAGE_CALL.test(name))
      .map((name) => `${subject}.${name}`);
  }).filter((name) => !covered.has(name));
}
