// Written by `deno task types`.
export {};
