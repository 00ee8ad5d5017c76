// Describes a PNG file as it streams in, without holding its pixels.   deno run -R examples/png.ts [FILE]
import { type ByteReader, StreamReader } from "@wirekit/core/buffer";

const SIGNATURE = "\x89PNG\r\n\x1a\n";
const CRC_SIZE = 4;
const LATIN1 = { charset: "latin1" } as const;
const COLOURS: Record<number, string> = { 0: "grey", 2: "RGB", 3: "palette", 4: "grey and alpha", 6: "RGBA" };

const chunkHead = (input: ByteReader) => ({ size: input.getUnsignedInt(), type: input.getText(4, LATIN1) });

/** The chunks whose contents are shown. */
const DETAILS: Record<string, (data: ByteReader) => string> = {
  IHDR: (data) =>
    `${data.getUnsignedInt()} × ${data.getUnsignedInt()}, ${data.getUnsigned()}-bit ${COLOURS[data.getUnsigned()]}`,
  tEXt: (data) => `${data.getCString(LATIN1)}: ${data.getText(LATIN1)}`,
};

/** Yields a line for each chunk. */
export async function* describePng(source: ReadableStream<Uint8Array>): AsyncGenerator<string> {
  await using stream = new StreamReader(source);
  if (await stream.read((input) => input.getText(8, LATIN1)) !== SIGNATURE) throw new Error("This is not a PNG file");
  for (;;) {
    const { size, type } = await stream.read(chunkHead);
    const detail = DETAILS[type] && await stream.read((input) => DETAILS[type](input.getReader(size)));
    await stream.skip((detail ? 0 : size) + CRC_SIZE);
    yield `${type} ${size} bytes${detail ? `  ${detail}` : ""}`;
    if (type === "IEND") return;
  }
}

if (import.meta.main) {
  const file = await Deno.open(Deno.args[0] ?? new URL("files/page.png", import.meta.url));
  for await (const line of describePng(file.readable)) console.log(line);
}
