export { BasicConnPool } from "./conn_pool.ts";
export { getKeepAliveDuration } from "./keep_alive.ts";
export type { ConnPoolOptions, LeaseOptions, PoolLimits, PoolStats } from "./options.ts";
export type { PoolEntry } from "./pool_entry.ts";
