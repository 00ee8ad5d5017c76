import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import type { Example } from "./examples.ts";

/** Modules that are written for one run. They lie inside the project, where the names of its packages resolve. */
export class TemporaryModules {
  #folder = mkdtempSync(".modules-");
  #count = 0;

  /** Writes an example as a module that is named for its place, and gives the module's path. */
  ofExample({ path, line, code }: Example): string {
    return this.#write(`${path.replaceAll("/", "-")}-${line}.ts`, `${code}export {};\n`);
  }

  /** Writes a module that has a test for each example. */
  ofExampleTests(examples: Example[]): string {
    return this.#writeTests(examples.map((example) => {
      const options = JSON.stringify({ name: `${example.path}:${example.line}`, ignore: example.isIgnored });
      const body = example.isIgnored ? "" : `await import(${specifierOf(this.ofExample(example))});`;
      return `Deno.test(${options}, async () => { ${body} });`;
    }));
  }

  /** Writes a module that has the tests of all these files. */
  ofTestFiles(paths: string[]): string {
    return this.#writeTests(paths.map((path) => `import ${specifierOf(path)};`));
  }

  [Symbol.dispose](): void {
    rmSync(this.#folder, { recursive: true, force: true });
  }

  #writeTests(lines: string[]): string {
    return this.#write(`batch${this.#count++}_test.ts`, lines.join("\n"));
  }

  #write(name: string, code: string): string {
    writeFileSync(`${this.#folder}/${name}`, code);
    return `${this.#folder}/${name}`;
  }
}

function specifierOf(path: string): string {
  return JSON.stringify(`../${path}`);
}
