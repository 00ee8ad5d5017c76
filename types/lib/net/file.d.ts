import type { ContentType } from "../entity/content_type.js";
import { type EntityOptions } from "../entity/entity.js";
import { FileEntity } from "../entity/file_entity.js";
/**
 * Makes a repeatable entity of the file at `path`, as it is now. The file is open only while it is being read.
 *
 * Once the file has been changed or replaced, reading fails with `ConnectionClosedError`, so that no mix of two
 * versions passes as whole. To serve a file that changes, call this for each request.
 */ export declare function openFileEntity(path: string | URL, options?: EntityOptions | ContentType | string): Promise<FileEntity>;
