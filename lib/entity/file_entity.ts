import type { ContentType } from "./content_type.ts";
import { type EntityOptions, entityOptions, HttpEntity } from "./entity.ts";

/**
 * What a {@linkcode FileEntity} needs of a `Blob` or a `File`.
 *
 * @category Bodies
 */
export interface BlobLike {
  /** The number of bytes. */
  readonly size: number;
  /** The media type, or `""`. */
  readonly type: string;
  /** Gives a new stream of the bytes. */
  stream(): ReadableStream<Uint8Array>;
}

/**
 * A repeatable body streamed from a `Blob` or a `File`. For a path, use `openFileEntity` of `@wirekit/core/net`.
 *
 * @category Bodies
 * @example
 * ```ts
 * import { FileEntity } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const entity = new FileEntity(new Blob(["a,b"], { type: "text/csv" }));
 * assertEquals([entity.contentLength, entity.contentType?.value], [3, "text/csv"]);
 * ```
 */
export class FileEntity extends HttpEntity {
  #file: BlobLike;

  /** Takes the file, whose own type serves unless the options give one. */
  constructor(file: BlobLike, options?: EntityOptions | ContentType | string) {
    if (typeof file?.stream !== "function") {
      throw new TypeError(
        "Cannot make a FileEntity without a Blob or a File: for a path, call openFileEntity(path) of @wirekit/core/net",
      );
    }
    const described = entityOptions(options, "new FileEntity(file, { contentType })");
    super({ ...described, contentType: described.contentType ?? file.type });
    this.#file = file;
  }

  /** A new stream of the file. */
  get content(): ReadableStream<Uint8Array> {
    return this.#file.stream();
  }

  /** The size of the file. */
  override get contentLength(): number {
    return this.#file.size;
  }

  /** Always true. */
  override get isRepeatable(): boolean {
    return true;
  }
}
