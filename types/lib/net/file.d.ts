import type { EntityOptions } from "../entity/entity.js";
import { FileEntity } from "../entity/file_entity.js";
/**
 * Makes a repeatable entity of the file at `path`, at its present size. The file is open only while it is being read.
 */ export declare function openFileEntity(path: string | URL, options?: EntityOptions): Promise<FileEntity>;
