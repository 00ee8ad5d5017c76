// A server reads the name that a client asks for before the runtime sees any byte. The runtimes' own callbacks come
// too late to keep a session under one name from resuming under another, and Deno 2.7 has none.
import { Buffer } from "node:buffer";
import { ByteReader } from "../../buffer/reader/byte_reader.ts";

const [HANDSHAKE_RECORD, SERVER_NAME_EXTENSION] = [22, 0];
const [RECORD_HEADER, MESSAGE_HEADER] = [5, 4];

/** No client sends a longer hello. One that does is treated as if it named no server. */
const MAX_LENGTH = 65536;

/** Gathers a client's first message (RFC 8446, section 4.1.2), which may come in several reads and several records. */
export class ClientHello {
  /** The name in lower case, or `null` if there is none. It is known once {@linkcode push} has given the bytes. */
  serverName: string | null = null;
  #chunks: Uint8Array[] = [];
  #length = 0;
  /** How many bytes must have come before another look is worthwhile. */
  #needed = 0;

  /** Takes input. Once the message is whole, or is clearly not a hello, it gives all bytes so far for the runtime. */
  push(chunk: Uint8Array): Uint8Array | undefined {
    this.#chunks.push(chunk);
    this.#length += chunk.length;
    if (this.#length < this.#needed) return undefined;
    const bytes = Buffer.concat(this.#chunks);
    this.#needed = this.#look(bytes);
    const isWaiting = this.#needed > bytes.length && this.#needed <= MAX_LENGTH;
    this.#chunks = isWaiting ? [bytes] : [];
    return isWaiting ? undefined : bytes;
  }

  /** Gives the least number of bytes that can hold the message, or 0 if there is nothing to wait for. */
  #look(bytes: Uint8Array): number {
    const message = new Uint8Array(Math.max(bytes.length, MESSAGE_HEADER));
    let [at, filled, size] = [0, 0, MESSAGE_HEADER];
    while (filled < size) {
      if (at < bytes.length && bytes[at] !== HANDSHAKE_RECORD) return 0;
      const start = at + RECORD_HEADER;
      if (start > bytes.length) return start + size - filled;
      at = start + (bytes[at + 3] << 8 | bytes[at + 4]);
      if (at === start) return 0;
      if (at > bytes.length) return at + Math.max(size - filled - (at - start), 0);
      message.set(bytes.subarray(start, at), filled);
      filled += at - start;
      if (filled >= MESSAGE_HEADER) size = MESSAGE_HEADER + (message[1] << 16 | message[2] << 8 | message[3]);
    }
    this.serverName = nameIn(message.subarray(MESSAGE_HEADER, size));
    return 0;
  }
}

/** Gives a name in lower case. What is not a host name counts as no name, so a handler never sees other characters. */
export function serverNameOf(name: string): string | null {
  return /^[\w-][\w.-]{0,253}$/.test(name) ? name.toLowerCase().replace(/\.$/, "") : null;
}

/** RFC 6066, section 3. */
function nameIn(hello: Uint8Array): string | null {
  try {
    const input = new ByteReader(hello);
    // The version and the random bytes; then the session, the cipher suites and the compression methods.
    input.skip(34).skip(input.getUnsigned()).skip(input.getUnsignedShort()).skip(input.getUnsigned());
    const extensions = input.getReader(input.getUnsignedShort());
    while (true) {
      const type = extensions.getUnsignedShort();
      const data = extensions.viewBytes(extensions.getUnsignedShort());
      if (type !== SERVER_NAME_EXTENSION) continue;
      // The list has one entry, which starts after the list's length, the entry's type and the entry's length.
      return serverNameOf(new TextDecoder().decode(data.subarray(5)));
    }
  } catch {
    // The extensions have ended, or the message is malformed, which the runtime will report.
    return null;
  }
}
