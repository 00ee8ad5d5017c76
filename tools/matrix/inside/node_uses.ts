/** The Node APIs that the running test has tried to use, in a runtime that has none. */
export const nodeUses: Set<string> = new Set();

/** Makes a module that has `members`, and in which any other can be imported but is noted and throws when it is used. */
export function partialModule(name: string, members: object = {}): object {
  const missing = (member: string) => {
    const refuse = (): never => {
      nodeUses.add(`${member} of ${name}`);
      throw new Error(`There is no ${member} of ${name} here`);
    };
    return new Proxy(function () {}, { apply: refuse, construct: refuse, get: refuse });
  };
  // The bundler copies a module's own members, and keeps its prototype.
  const rest = new Proxy({}, { get: (_, member) => member === "__esModule" ? undefined : missing(String(member)) });
  return Object.create(rest, Object.getOwnPropertyDescriptors(members));
}
