import { HttpEntity } from "./entity.js";
import { type BlobLike } from "./file_entity.js";
/** A body in any common shape: an entity, text, bytes, a `Blob`, a form, or a stream of bytes. */ export type BodySource = HttpEntity | string | ArrayBufferView | ArrayBuffer | BlobLike | URLSearchParams | FormData | ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>;
