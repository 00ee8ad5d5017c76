import type { ChunkIterator } from "../../entity/chunks.ts";
import type { Decompressor } from "../../fetch/codings.ts";
import { hidesBrotliFaults } from "../runtime/deno_brotli.ts";
import { slowCrc32 } from "../runtime/legacy/crc32.ts";
import { CodedInput } from "./coded_input.ts";
import { gunzip, type GzipParts } from "./gzip.ts";
import { withDecoder, type ZlibDecoder, type ZlibStream } from "./zlib_decoder.ts";
import { unzstd } from "./zstd.ts";

/** What is used of `node:zlib`. The optional parts came with Node 20.15 and 22.15. */
interface Zlib {
  createGunzip: Create;
  createInflate: Create;
  createInflateRaw: Create;
  createBrotliDecompress: Create;
  createZstdDecompress?: Create;
  crc32?: GzipParts["crc32"];
}

type Create = (options: typeof OPTIONS) => ZlibStream;
type Output = AsyncGenerator<Uint8Array, undefined>;
type Decode = (input: CodedInput) => Output;

/** Each piece of output costs a trip to another thread, so they are four times the usual size. */
const OPTIONS = { chunkSize: 65536 };

let loading: Promise<Decompressor> | undefined;

/**
 * Gives what undoes the codings that this runtime's `node:zlib` can, which is loaded only now.
 *
 * A body that is cut short is an error in each of them, and what follows a whole one is ignored.
 */
export function loadDecompressor(): Promise<Decompressor> {
  return loading ??= import("node:zlib").then((zlib) => {
    const decoders = decodersOf(zlib);
    return {
      codings: [...decoders.keys()],
      decompress: (source, coding) => decompress(source, coding, decoders.get(coding)!),
    };
  });
}

function decodersOf(zlib: Zlib): Map<string, Decode> {
  const { crc32 = slowCrc32, createInflateRaw, createZstdDecompress } = zlib;
  const countsInput = sampleOf(createInflateRaw)?.bytesWritten === 0;
  const decoders = new Map<string, Decode>()
    .set(
      "gzip",
      (input) =>
        countsInput
          ? gunzip(input, { crc32, createInflateRaw: () => createInflateRaw(OPTIONS) })
          : inflate(input, zlib.createGunzip(OPTIONS)),
    )
    .set("deflate", (input) => inflateEither(input, zlib));
  // Without the count, a body that was cut short would pass as whole.
  if (countsInput) {
    decoders.set("br", (input) => withDecoder(zlib.createBrotliDecompress(OPTIONS), (it) => unbrotli(input, it)));
  }
  if (createZstdDecompress && sampleOf(createZstdDecompress)) {
    decoders.set("zstd", (input) => withDecoder(createZstdDecompress(OPTIONS), (it) => unzstd(input, it)));
  }
  return decoders;
}

/** Gives a closed stream to look at, if one can be made. Deno 2.5 has the functions of zstd with nothing behind them. */
function sampleOf(create: Create): ZlibStream | undefined {
  try {
    const stream = create(OPTIONS);
    stream.destroy();
    return stream;
  } catch {
    return undefined;
  }
}

function decompress(source: ChunkIterator, coding: string, decode: Decode): ChunkIterator {
  const output = (async function* (): Output {
    const input = new CodedInput(source, coding);
    if ((await input.peek()).length > 0) yield* decode(input);
    // Whatever follows the coded data is left unread.
    await source.return();
  })();
  return {
    next: () => output.next(),
    return() {
      // A generator returns only once its wait is over, and the end of the source sees to that.
      output.return(undefined);
      return source.return();
    },
  };
}

/** Some servers send `deflate` without the zlib wrapper, whose first four bits are 8 (RFC 1950, section 2.2). */
async function* inflateEither(input: CodedInput, zlib: Zlib): Output {
  const [first] = await input.peek();
  yield* inflate(input, (first & 0x0f) === 8 ? zlib.createInflate(OPTIONS) : zlib.createInflateRaw(OPTIONS));
}

function inflate(input: CodedInput, stream: ZlibStream): Output {
  return withDecoder(stream, async function* (decoder) {
    yield* decoder.writeAll(input);
    if (!decoder.isPastEnd) yield* decoder.end();
  });
}

async function* unbrotli(input: CodedInput, decoder: ZlibDecoder): Output {
  yield* decoder.writeAll(input);
  if (decoder.isPastEnd) {
    if (await hidesBrotliFaults()) throw input.fault("it is malformed, or other bytes follow it");
    return;
  }
  // The data is whole if the decoder has no use for one more byte.
  const step = await decoder.write(new Uint8Array(1)).next().catch(() => undefined);
  if (!step?.done || !decoder.isPastEnd) throw input.cutShort();
}
