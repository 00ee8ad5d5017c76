import { ConnectionClosedError } from "../errors.js";
/** The transport failed or the peer left, as opposed to a close from this side. */ export declare class BrokenTransportError extends ConnectionClosedError {
}
