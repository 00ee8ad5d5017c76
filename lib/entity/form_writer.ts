import { encodeText } from "../buffer/encoding/charset.ts";
import { copyOf } from "../internal/bytes.ts";
import { chunkStream, streamChunks } from "./chunks.ts";
import { FileEntity } from "./file_entity.ts";

/**
 * Makes a `multipart/form-data` body as a browser does (RFC 7578). Unlike the body of a `Response`, it knows its length
 * and is repeatable, and its files are still read only as they are sent.
 */
export function multipartEntity(form: FormData): FileEntity {
  const random = crypto.getRandomValues(new Uint32Array(4));
  const boundary = `----${Array.from(random, (word) => word.toString(16).padStart(8, "0")).join("")}`;
  const parts: (Uint8Array | Blob)[] = [];
  let text = "";
  form.forEach((value, name) => {
    text += `--${boundary}\r\nContent-Disposition: form-data; name=${quoted(withCrLf(name))}`;
    if (typeof value === "string") {
      text += `\r\n\r\n${withCrLf(value)}\r\n`;
    } else {
      const type = value.type || "application/octet-stream";
      text += `; filename=${quoted(value.name ?? "blob")}\r\nContent-Type: ${type}\r\n\r\n`;
      parts.push(encodeText(text.toWellFormed()), value);
      text = "\r\n";
    }
  });
  parts.push(encodeText(`${text.toWellFormed()}--${boundary}--\r\n`));
  return new FileEntity({
    size: parts.reduce((size, part) => size + (part instanceof Uint8Array ? part.length : part.size), 0),
    type: `multipart/form-data; boundary=${boundary}`,
    stream: () => chunkStream(chunksOf(parts)),
  });
}

async function* chunksOf(parts: (Uint8Array | Blob)[]): AsyncGenerator<Uint8Array> {
  for (const part of parts) {
    if (part instanceof Uint8Array) yield copyOf(part);
    else yield* { [Symbol.asyncIterator]: () => streamChunks(part.stream()) };
  }
}

function withCrLf(text: string): string {
  return text.replace(/\r\n?|\n/g, "\r\n");
}

function quoted(name: string): string {
  return `"${name.replace(/["\r\n]/g, encodeURIComponent)}"`;
}
