// The part of @std/testing/bdd that this project uses, over node:test.
import * as nodeTest from "node:test";

type Body = () => void | Promise<void>;

export function describe(name: string, body: () => void): void {
  nodeTest.describe(name, body);
}

export function it(name: string, ...rest: [Body] | [{ ignore?: boolean }, Body]): void {
  const [options, body] = rest.length === 1 ? [{}, rest[0]] : rest;
  nodeTest.it(name, { skip: options.ignore }, () => body());
}
