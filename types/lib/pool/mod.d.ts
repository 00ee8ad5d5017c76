export { BasicConnPool, type ConnPoolOptions, type LeaseOptions, type PoolLimits, type PoolStats } from "./conn_pool.js";
export { getKeepAliveDuration } from "./keep_alive.js";
export type { PoolEntry } from "./pool_entry.js";
