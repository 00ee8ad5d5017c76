import { HttpClientConnection } from "../connection/client_connection.ts";
import { impliedFraming } from "../codec/framing.ts";
import type { Transport } from "../connection/transport.ts";
import { NoHttpResponseError } from "../errors.ts";
import { ignore } from "../internal/abort.ts";
import type { HttpHost } from "../message/host.ts";
import type { BasicHttpRequest } from "../message/request.ts";
import type { BasicHttpResponse } from "../message/response.ts";
import { claimContext, releaseContext } from "../protocol/context_claim.ts";
import { adoptContext, closeUnsent, type ExecuteOptions, type Requester } from "../protocol/requester.ts";
import { DEFAULTS, VIA, type Way, type WithClientKeys } from "./client_keys.ts";
import type { BasicConnPool } from "./conn_pool.ts";
import { getKeepAliveDuration } from "./keep_alive.ts";
import type { PoolEntry } from "./pool_entry.ts";

/**
 * Options for one request of an `HttpClient`.
 *
 * @category Client
 */
export interface ClientExecuteOptions extends ExecuteOptions {
  /**
   * Takes the transport over after a 101, or after a 2xx to a CONNECT, and must close the transport in the end. Without
   * `onUpgrade`, the connection closes.
   */
  onUpgrade?: (transport: Transport, response: BasicHttpResponse) => void;
}

/** RFC 9110, section 9.2.2. */
const IDEMPOTENT = ["GET", "HEAD", "PUT", "DELETE", "OPTIONS", "TRACE"];

/** Enough turns of the microtask queue for a chain of a dozen interceptors. */
const MAX_PROMPT_TURNS = 64;

/**
 * Runs one exchange over a connection from the pool, and once more over a new one if the first was stale.
 *
 * An interceptor may itself be waiting for the pool, as when it fetches a token. A request interceptor must find a
 * connection in its context, so a connection is leased first, and is given back if the interceptor waits. A response
 * interceptor may still act on its connection, and so gives the connection up only when another lease would wait.
 */
export async function executePooled(
  requester: Requester,
  pool: BasicConnPool,
  route: HttpHost,
  request: BasicHttpRequest,
  options: WithClientKeys<ClientExecuteOptions>,
  wayFor?: (route: HttpHost, request: BasicHttpRequest) => Way | undefined,
): Promise<BasicHttpResponse> {
  const { signal, onUpgrade, [DEFAULTS]: defaults } = options;
  const shared = adoptContext(options.context);
  const context = claimContext(shared);
  context.targetHost = route;
  let entry: PoolEntry | undefined;
  let prepared: BasicHttpRequest | undefined;
  let response: BasicHttpResponse | undefined;
  try {
    const leasing = { signal, fresh: false, [VIA]: wayFor?.(route, request) };
    while (!response) {
      signal?.throwIfAborted();
      entry = (leasing.fresh ? undefined : pool.leaseIdle(route, leasing)) ?? await pool.lease(route, leasing);
      const { connection } = entry;
      context.connection = connection;
      if (!prepared) {
        const preparing = requester.prepare(request, context, signal);
        prepared = context.request!;
        if (preparing && !await isPrompt(preparing)) {
          pool.release(entry, true);
          await preparing;
          continue;
        }
      }
      if (defaults?.timeout) HttpClientConnection.setExchangeTimeout(connection, defaults.timeout);
      if (defaults && !prepared.containsHeader("user-agent")) prepared.addHeader(defaults.userAgent);
      const { mayBeStale, offeredBytes } = connection;
      try {
        response = await requester.exchange(prepared, connection, context, options);
      } catch (error) {
        connection.shutdown(error);
        entry.close();
        if (leasing.fresh || !(error instanceof NoHttpResponseError)) throw error;
        if (connection.offeredBytes > offeredBytes) {
          if (!mayBeStale || !canRepeat(request) || !canRepeat(prepared)) throw error;
          prepared = undefined;
        }
        leasing.fresh = true;
      }
    }

    const isTakenOver = onUpgrade && impliedFraming(response.statusCode, prepared!.method) === "tunnel";
    const finishing = requester.finish(response, context, signal);
    if (isTakenOver) {
      await finishing;
      handOver(response, entry!, onUpgrade);
    } else if (finishing) await releaseAfterBoth(finishing, response, entry!, pool);
    else releaseAfter(response, entry!, pool);
    return response;
  } catch (error) {
    entry?.close();
    closeUnsent(request);
    if (prepared) closeUnsent(prepared);
    throw error;
  } finally {
    releaseContext(context, shared);
  }
}

/**
 * Tells whether a promise is kept without I/O or a timer, as that of an `async` function with nothing to wait for is.
 * Its request then keeps its place in the order.
 */
async function isPrompt(promise: Promise<void>): Promise<boolean> {
  let isKept = false;
  promise.then(() => isKept = true, ignore);
  for (let turn = 0; turn < MAX_PROMPT_TURNS && !isKept; turn++) await undefined;
  return isKept;
}

function canRepeat({ method, entity }: BasicHttpRequest): boolean {
  return IDEMPOTENT.includes(method) && entity?.isRepeatable !== false;
}

function releaseAfter(response: BasicHttpResponse, entry: PoolEntry, pool: BasicConnPool): void {
  const validFor = getKeepAliveDuration(response);
  entry.connection.whenResponseEnds(() => pool.release(entry, true, validFor));
}

/** Waits for the response interceptors too, unless the pool runs short. */
async function releaseAfterBoth(
  finishing: Promise<void>,
  response: BasicHttpResponse,
  entry: PoolEntry,
  pool: BasicConnPool,
): Promise<void> {
  if (!await isPrompt(finishing)) {
    let isReleased = false;
    const stopListening = pool.onShortage(() => {
      isReleased = true;
      entry.connection.preloadBody();
      releaseAfter(response, entry, pool);
    });
    await finishing.finally(stopListening);
    if (isReleased) return;
  }
  releaseAfter(response, entry, pool);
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
