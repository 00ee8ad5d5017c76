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

/** Reads a value, or only the count of an array, which may have too many items to be one message. */
function parseValue(input: ByteReader): { value: Reply } | { count: number } {
  const [kind, line] = [input.getText(1), input.getLine()];
  if (kind === "+") return { value: line };
  if (kind === "-") return { value: new Error(line) };
  if (kind === ":") return { value: Number(line) };
  if (kind !== "*" && kind !== "$") throw new Error(`No reply starts with ${JSON.stringify(kind)}`);
  if (line === "-1") return { value: null };
  if (kind === "*") return { count: Number(line) };
  const value = input.getBytes(Number(line));
  input.skip(2);
  return { value };
}

/** Reads the next reply, with a stored value as bytes. That may take many calls, so await it before the next. */
export async function readReply(stream: StreamReader): Promise<Reply> {
  const head = await stream.read(parseValue);
  if ("value" in head) return head.value;
  const items = [];
  while (items.length < head.count) items.push(await readReply(stream));
  return items;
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
