import { impliedFraming } from "../codec/framing.ts";
import type { Transport } from "../connection/transport.ts";
import { NoHttpResponseError } from "../errors.ts";
import type { HttpHost } from "../message/host.ts";
import type { BasicHttpRequest } from "../message/request.ts";
import type { BasicHttpResponse } from "../message/response.ts";
import { claimContext, releaseContext } from "../protocol/context_claim.ts";
import { closeUnsent, type ExecuteOptions, type HttpRequestExecutor } from "../protocol/executor.ts";
import type { BasicConnPool } from "./conn_pool.ts";
import { getKeepAliveDuration } from "./keep_alive.ts";
import type { PoolEntry } from "./pool_entry.ts";

/** Options for one request of an `HttpClient`. */
export interface ClientExecuteOptions extends ExecuteOptions {
  /**
   * Is given the transport after a 101, or a 2xx to a CONNECT, and must close it in the end. Without it the connection
   * closes.
   */
  onUpgrade?: (transport: Transport, response: BasicHttpResponse) => void;
}

/** RFC 9110, section 9.2.2. */
const IDEMPOTENT = ["GET", "HEAD", "PUT", "DELETE", "OPTIONS", "TRACE"];

/**
 * Runs one exchange over a connection from the pool, and once more over a new one if the first was stale.
 *
 * An interceptor may itself be waiting for the pool, as when it fetches a token, so no connection is held while one
 * waits. It still finds the connection in its context, which is leased first for that reason.
 */
export async function executePooled(
  executor: HttpRequestExecutor,
  pool: BasicConnPool,
  route: HttpHost,
  request: BasicHttpRequest,
  options: ClientExecuteOptions,
): Promise<BasicHttpResponse> {
  const { signal, onUpgrade } = options;
  const context = claimContext(options.context);
  context.targetHost = route;
  let entry: PoolEntry | undefined;
  let prepared: BasicHttpRequest | undefined;
  let response: BasicHttpResponse | undefined;
  try {
    for (let fresh = false; !response;) {
      signal?.throwIfAborted();
      entry = (fresh ? undefined : pool.leaseIdle(route)) ?? await pool.lease(route, { signal, fresh });
      const { connection } = entry;
      context.connection = connection;
      if (!prepared) {
        const preparing = executor.prepare(request, context, signal);
        prepared = context.request!;
        if (preparing) {
          pool.release(entry, true);
          await preparing;
          continue;
        }
      }
      const { mayBeStale, offeredBytes } = connection;
      try {
        response = await executor.exchange(prepared, connection, context, options);
      } catch (error) {
        connection.shutdown(error);
        entry.close();
        if (fresh || !(error instanceof NoHttpResponseError)) throw error;
        if (connection.offeredBytes > offeredBytes) {
          if (!mayBeStale || !canRepeat(request) || !canRepeat(prepared)) throw error;
          prepared = undefined;
        }
        fresh = true;
      }
    }

    const isTakenOver = onUpgrade && impliedFraming(response.statusCode, prepared!.method) === "tunnel";
    const finishing = executor.finish(response, context, signal);
    if (finishing) entry!.connection.preloadBody();
    if (!isTakenOver) releaseAfter(response, entry!, pool);
    if (finishing) await finishing;
    if (isTakenOver) handOver(response, entry!, onUpgrade);
    return response;
  } catch (error) {
    entry?.close();
    closeUnsent(request);
    if (prepared) closeUnsent(prepared);
    throw error;
  } finally {
    releaseContext(context, options.context);
  }
}

function canRepeat({ method, entity }: BasicHttpRequest): boolean {
  return IDEMPOTENT.includes(method) && entity?.isRepeatable !== false;
}

function releaseAfter(response: BasicHttpResponse, entry: PoolEntry, pool: BasicConnPool): void {
  const validFor = getKeepAliveDuration(response);
  entry.connection.whenResponseEnds(() => pool.release(entry, true, validFor));
}

function handOver(
  response: BasicHttpResponse,
  entry: PoolEntry,
  onUpgrade: NonNullable<ClientExecuteOptions["onUpgrade"]>,
): void {
  const transport = entry.connection.detach();
  entry.close();
  try {
    onUpgrade(transport, response);
  } catch (error) {
    transport.close();
    throw error;
  }
}
