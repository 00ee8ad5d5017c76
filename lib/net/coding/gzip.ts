// The frame of gzip (RFC 1952) is read here, because zlib takes any text after a member for a further, broken one. Its
// error then costs output, and cannot be told from that of a body that was cut short.
import { type CodedInput, littleEndian } from "./coded_input.ts";
import { withDecoder, type ZlibStream } from "./zlib_decoder.ts";

const MAGIC = [0x1f, 0x8b];
const DEFLATE = 8;
const FLAGS = { headerCrc: 2, extra: 4, name: 8, comment: 16, reserved: 0xe0 };

/** What reading gzip needs of `node:zlib`. */
export interface GzipParts {
  createInflateRaw(): ZlibStream;
  crc32(bytes: Uint8Array, before: number): number;
}

/** Decodes one member after another, and stops at anything else. */
export async function* gunzip(input: CodedInput, zlib: GzipParts): AsyncGenerator<Uint8Array, undefined> {
  do {
    await skipHeader(input);
    let [crc, length] = [0, 0];
    for await (const chunk of withDecoder(zlib.createInflateRaw(), (decoder) => decoder.writeAll(input))) {
      crc = zlib.crc32(chunk, crc) >>> 0;
      length = (length + chunk.length) >>> 0;
      yield chunk;
    }
    if (littleEndian(await input.take(4)) !== crc) throw input.fault("its checksum is wrong");
    if (littleEndian(await input.take(4)) !== length) throw input.fault("its length is wrong");
  } while (await input.startsWith(MAGIC));
}

async function skipHeader(input: CodedInput): Promise<void> {
  if (!await input.startsWith(MAGIC)) throw input.fault("it does not start as gzip does");
  const [, , method, flags] = await input.take(10);
  if (method !== DEFLATE || flags & FLAGS.reserved) throw input.fault("its header is malformed");
  if (flags & FLAGS.extra) await input.discard(littleEndian(await input.take(2)));
  if (flags & FLAGS.name) await skipText(input);
  if (flags & FLAGS.comment) await skipText(input);
  if (flags & FLAGS.headerCrc) await input.discard(2);
}

async function skipText(input: CodedInput): Promise<void> {
  for (let end = -1; end < 0;) {
    const bytes = await input.expect();
    end = bytes.indexOf(0);
    input.skip(end < 0 ? bytes.length : end + 1);
  }
}
