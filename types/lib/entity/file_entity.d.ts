import type { ContentType } from "./content_type.js";
import { type EntityOptions, HttpEntity } from "./entity.js";
/** What a {@linkcode FileEntity} needs of a `Blob` or a `File`. */ export interface BlobLike {
  /** The number of bytes. */ readonly size: number;
  /** The media type, or `""`. */ readonly type: string;
  /** Gives a new stream of the bytes. */ stream(): ReadableStream<Uint8Array>;
}
/**
 * A repeatable body streamed from a `Blob` or a `File`. For a path, use `openFileEntity` of `@wirekit/core/net`.
 */ export declare class FileEntity extends HttpEntity {
  /** Takes the file, whose own type serves unless the options give one. */ constructor(file: BlobLike, options?: EntityOptions | ContentType | string);
  /** A new stream of the file. */ get content(): ReadableStream<Uint8Array>;
  /** The size of the file. */ override get contentLength(): number;
  /** Always true. */ override get isRepeatable(): boolean;
}
