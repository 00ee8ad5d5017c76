import type { Transport } from "../connection/transport.js";
import type { BasicHttpResponse } from "../message/response.js";
import { type ExecuteOptions } from "../protocol/requester.js";
/** Options for one request of an `HttpClient`. */ export interface ClientExecuteOptions extends ExecuteOptions {
  /**
   * Is given the transport after a 101, or a 2xx to a CONNECT, and must close it in the end. Without it the connection
   * closes.
   */ onUpgrade?: (transport: Transport, response: BasicHttpResponse) => void;
}
