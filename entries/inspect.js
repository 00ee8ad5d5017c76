// Leads to dist/, or without that to the source: see tools/dist.mjs.
import "../tools/inspect/main.js";
