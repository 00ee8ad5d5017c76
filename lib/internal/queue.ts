/** A first-in, first-out list. `Array.shift` takes linear time on long arrays. */
export class Queue<T> {
  #length = 0;
  /** Most queues never hold more than one item, and so need no array. */
  #first: T | undefined;
  /** The other items, from `#head` on. */
  #rest: T[] | undefined;
  #head = 0;

  get length(): number {
    return this.#length;
  }

  get first(): T | undefined {
    return this.#first;
  }

  push(item: T): void {
    if (this.#length++ === 0) this.#first = item;
    else (this.#rest ??= []).push(item);
  }

  shift(): T | undefined {
    const item = this.#first;
    if (this.#length > 0) this.#length--;
    this.#first = this.#rest?.[this.#head++];
    if (this.#head >= this.#length && this.#rest) {
      this.#rest = this.#length > 1 ? this.#rest.slice(this.#head) : undefined;
      this.#head = 0;
    }
    return item;
  }
}
