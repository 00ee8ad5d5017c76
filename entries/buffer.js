// Leads to dist/, or without that to the source: see tools/dist.mjs.
export * from "../lib/buffer/mod.js";
