import type { ContentType } from "./content_type.js";
import { HttpEntity } from "./entity.js";
import { type StreamEntityOptions } from "./stream_entity.js";
/**
 * A repeatable body that a function writes each time it is wanted.
 */ export declare class EntityTemplate extends HttpEntity {
  /** Takes the function. The body ends when it closes the sink, or when it returns and its promise has resolved. */ constructor(produce: (sink: WritableStream<Uint8Array>) => void | Promise<void>, options?: StreamEntityOptions | ContentType | string);
  /** A stream of a new run of the function. */ get content(): ReadableStream<Uint8Array>;
  /** The length that was given, or −1. */ override get contentLength(): number;
  /** Always true. */ override get isRepeatable(): boolean;
}
