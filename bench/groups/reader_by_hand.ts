import { Buffer } from "node:buffer";

/** What a program writes for itself to read from a stream. */
export class ReaderByHand {
  #source: AsyncIterator<Buffer>;
  #bytes: Buffer = Buffer.alloc(0);
  #at = 0;

  constructor(source: AsyncIterator<Buffer>) {
    this.#source = source;
  }

  async read(length: number): Promise<Buffer> {
    while (this.#bytes.length - this.#at < length) await this.#fill();
    return this.#bytes.subarray(this.#at, this.#at += length);
  }

  async peek(length: number): Promise<Buffer> {
    while (this.#bytes.length - this.#at < length) await this.#fill();
    return this.#bytes.subarray(this.#at, this.#at + length);
  }

  async skipPast(byte: number): Promise<void> {
    let found;
    while ((found = this.#bytes.indexOf(byte, this.#at)) < 0) {
      this.#at = this.#bytes.length;
      await this.#fill();
    }
    this.#at = found + 1;
  }

  async skip(length: number): Promise<void> {
    while (this.#bytes.length - this.#at < length) {
      length -= this.#bytes.length - this.#at;
      this.#at = this.#bytes.length;
      await this.#fill();
    }
    this.#at += length;
  }

  async #fill(): Promise<void> {
    const { done, value } = await this.#source.next();
    if (done) throw new Error("The input ended early");
    this.#bytes = this.#at < this.#bytes.length ? Buffer.concat([this.#bytes.subarray(this.#at), value]) : value;
    this.#at = 0;
  }
}
