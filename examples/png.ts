// Describes a PNG file without holding its pixels.   deno run -R examples/png.ts [FILE]
import { type ByteReader, StreamReader, type StreamSource } from "@wirekit/core/buffer";

const SIGNATURE = "\x89PNG\r\n\x1a\n";
const CRC_SIZE = 4;
const COLOURS: Record<number, string> = { 0: "grey", 2: "RGB", 3: "palette", 4: "grey and alpha", 6: "RGBA" };

const chunkHead = (input: ByteReader) => ({ size: input.getUnsignedInt(), type: input.getText(4) });

/** The chunks whose contents are shown. */
const DETAILS: Record<string, (data: ByteReader) => string> = {
  IHDR: (data) =>
    `${data.getUnsignedInt()} × ${data.getUnsignedInt()}, ${data.getUnsigned()}-bit ${COLOURS[data.getUnsigned()]}`,
  tEXt: (data) => `${data.getCString()}: ${data.getText()}`,
};

/** Yields a line for each chunk. In a file or a Blob, `skip` seeks past the pixels. */
export async function* describePng(source: StreamSource): AsyncGenerator<string> {
  await using stream = new StreamReader(source, { charset: "latin1" });
  if (await stream.read((input) => input.getText(8)) !== SIGNATURE) throw new Error("This is not a PNG file");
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
  for await (const line of describePng(file)) console.log(line);
}
