/**
 * How the end of a body is found: by its length in bytes, by its last chunk, or by the end of the input.
 *
 * `"none"` is a message without a body, and `"tunnel"` one after which the bytes are no longer HTTP.
 */ export type BodyFraming = number | "chunked" | "until-close" | "none" | "tunnel";
