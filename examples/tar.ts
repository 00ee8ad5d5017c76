// Lists a .tar.gz of any size in constant memory.   deno run -R examples/tar.ts [FILE]
import { type ByteReader, CharacterCodingError, StreamReader } from "@wirekit/core/buffer";

const BLOCK = 512;

export interface Entry {
  name: string;
  size: number;
  /** "0" for a file, "5" for a folder, "2" for a symbolic link, and so on. */
  type: string;
}

/** Reads a field whose text ends at a NUL, or fills it. An archive names no charset, so UTF-8 is tried first. */
function textField(header: ByteReader, fieldSize: number): string {
  try {
    return header.getCString({ fieldSize });
  } catch (error) {
    if (!(error instanceof CharacterCodingError)) throw error;
    return header.getCString({ fieldSize, charset: "latin1" });
  }
}

/** Reads the size, which is octal text, or binary from 8 GiB on. */
function sizeField(header: ByteReader): number {
  const isBinary = header.getByteAt(header.position) < 0;
  return isBinary ? Number(header.skip(4).getUnsignedLong()) : parseInt(textField(header, 12), 8);
}

/** Reads a header block, or gives `null` for the zeros that end the archive. */
function parseHeader(input: ByteReader): Entry | null {
  const header = input.getReader(BLOCK);
  const name = textField(header, 100);
  if (name === "") return null;
  const size = sizeField(header.skip(24));
  const type = textField(header.skip(20), 1) || "0";
  const isPosix = textField(header.skip(100), 6) === "ustar";
  const folder = isPosix ? textField(header.skip(82), 155) : "";
  return { name: folder ? `${folder}/${name}` : name, size, type };
}

/** Reads the records of a pax header, each "LENGTH key=value\n", for what did not fit in the next header. */
function parsePax(records: ByteReader): Partial<Entry> {
  const entry: Partial<Entry> = {};
  while (records.hasRemaining) {
    const digits = records.getText(records.indexOf(" ") - records.position);
    const record = records.getReader(Number(digits) - digits.length).skip(1);
    const key = record.getText(record.indexOf("=") - record.position);
    record.skip(1);
    if (key === "path") entry.name = textField(record, record.remaining - 1);
    if (key === "size") entry.size = Number(record.getLine());
  }
  return entry;
}

/** Yields the entries of a gzipped archive in the POSIX, GNU or pax format. */
export async function* listTarGz(source: ReadableStream<Uint8Array<ArrayBuffer>>): AsyncGenerator<Entry> {
  await using stream = new StreamReader(source.pipeThrough(new DecompressionStream("gzip")));
  let extended: Partial<Entry> = {};
  for (let header; (header = await stream.read(parseHeader));) {
    const { size, type } = header;
    if (type === "x") {
      extended = await stream.read((input) => parsePax(input.getReader(size)));
    } else if (type === "L") {
      extended.name = await stream.read((input) => textField(input, size));
    } else if (type === "g" || type === "K") {
      await stream.skip(size);
    } else {
      const entry = { ...header, ...extended };
      extended = {};
      yield entry;
      await stream.skip(entry.size);
    }
    await stream.skip((BLOCK - stream.position % BLOCK) % BLOCK);
  }
}

if (import.meta.main) {
  const file = await Deno.open(Deno.args[0] ?? new URL("files/capture.tar.gz", import.meta.url));
  for await (const { name, size } of listTarGz(file.readable)) console.log(`${String(size).padStart(10)}  ${name}`);
}
