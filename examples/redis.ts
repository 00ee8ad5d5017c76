// Sends one command to a Redis server on this machine.   deno run -N examples/redis.ts PORT SET greeting hello
import { type ByteReader, GrowableByteBuffer, StreamReader } from "@wirekit/core/buffer";

export type Reply = Uint8Array | string | number | null | Error | Reply[];

/** Writes a command as an array of strings, each after its length in bytes. */
export function encodeCommand(words: string[]): Uint8Array<ArrayBuffer> {
  const out = new GrowableByteBuffer().putText(`*${words.length}\r\n`);
  for (const word of words) {
    const bytes = new TextEncoder().encode(word);
    out.putText(`$${bytes.length}\r\n`).putBytes(bytes).putText("\r\n");
  }
  return out.take();
}

/** Reads a reply, with a stored value as bytes. A list is one message, however many items it has. */
function parseReply(input: ByteReader): Reply {
  const [kind, line] = [input.getText(1), input.getLine()];
  if (kind === "+") return line;
  if (kind === "-") return new Error(line);
  if (kind === ":") return Number(line);
  if (kind !== "*" && kind !== "$") throw new Error(`No reply starts with ${JSON.stringify(kind)}`);
  if (line === "-1") return null;
  const size = Number(line);
  if (kind === "$") {
    const value = input.viewBytes(size);
    input.skip(2);
    return value;
  }
  const items = [];
  while (items.length < size) items.push(parseReply(input));
  return items;
}

/** Reads the next reply. */
export function readReply(stream: StreamReader): Promise<Reply> {
  return stream.read(parseReply);
}

if (import.meta.main) {
  const [port, ...words] = Deno.args;
  const socket = await Deno.connect({ hostname: "127.0.0.1", port: Number(port) });
  await using stream = new StreamReader(socket);
  await socket.writable.getWriter().write(encodeCommand(words));
  const show = (reply: Reply): unknown =>
    reply instanceof Uint8Array ? new TextDecoder().decode(reply) : Array.isArray(reply) ? reply.map(show) : reply;
  console.log(show(await readReply(stream)));
}
