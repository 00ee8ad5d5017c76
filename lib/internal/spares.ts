/** Enough for the connections that are busy at one moment, and little enough to keep for good. */
const MAX_SPARES = 128;

/** Buffers that idle connections have given back, for whichever needs one next. They are not cleared. */
export class Spares<T> {
  #items: T[] = [];
  #make: () => T;

  constructor(make: () => T) {
    this.#make = make;
  }

  take(): T {
    return this.#items.pop() ?? this.#make();
  }

  /** Takes back an item to which nothing refers any more. */
  give(item: T): void {
    if (this.#items.length < MAX_SPARES) this.#items.push(item);
  }
}
