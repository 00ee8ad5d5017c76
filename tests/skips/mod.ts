// The tests that `deno task test:runtimes` leaves out in some runtime. One that names no existing test fails the run.
import { CLIENT } from "./client.ts";
import { LIMITS } from "./limits.ts";
import { OLD_NODE } from "./old_node.ts";
import { PEERS } from "./peers.ts";
import { READERS } from "./readers.ts";
import { SERVER } from "./server.ts";
import { TLS } from "./tls.ts";
import type { Skip } from "./skip.ts";

export const SKIPS: Skip[] = [...CLIENT, ...LIMITS, ...OLD_NODE, ...PEERS, ...READERS, ...SERVER, ...TLS];
