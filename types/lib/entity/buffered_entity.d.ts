import type { HttpEntity } from "./entity.js";
import { type ReadEntityOptions } from "./entity_utils.js";
import { HttpEntityWrapper } from "./entity_wrapper.js";
/**
 * Makes any entity repeatable, by holding its content in memory. One that is repeatable already is passed through.
 */ export declare class BufferedHttpEntity extends HttpEntityWrapper {
  /** Reads `entity` whole when the content is first wanted. */ constructor(entity: HttpEntity, options?: ReadEntityOptions);
  /** Reads `entity` whole now, so that its length is known and its connection is free. */ static from(entity: HttpEntity, options?: ReadEntityOptions): Promise<BufferedHttpEntity>;
  /** A new stream of the content. */ override get content(): ReadableStream<Uint8Array>;
  /** The number of bytes held, or what the wrapped entity says until they are. */ override get contentLength(): number;
  /** As for the wrapped entity, but false once the content is held and has no trailers. */ override get isChunked(): boolean;
  /** Always true. */ override get isRepeatable(): boolean;
  /** As for the wrapped entity, but false once the content is held. */ override get isStreaming(): boolean;
}
