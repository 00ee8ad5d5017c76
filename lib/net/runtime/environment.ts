declare const process: { env: Record<string, string | undefined> };

/** Reads a variable of the environment. Without permission Deno throws, so that a variable is never missed in silence. */
export function environmentVariable(name: string): string | undefined {
  return "Deno" in globalThis ? Deno.env.get(name) : process.env[name];
}
