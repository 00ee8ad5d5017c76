export {
  BasicConnPool,
  type ConnPoolOptions,
  type LeaseOptions,
  type PoolLimits,
  type PoolStats,
} from "./conn_pool.ts";
export { getKeepAliveDuration } from "./keep_alive.ts";
export type { PoolEntry } from "./pool_entry.ts";
