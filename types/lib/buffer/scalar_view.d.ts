/**
 * A buffer's bytes seen as values of one type, in the buffer's byte order and at any alignment.
 *
 * `asIntBuffer` and its siblings make one. Its length is fixed, and its position is its own.
 */ export declare class ScalarView<T> implements Iterable<T> {
  /** The number of whole values in the view. */ readonly length: number;
  /** Views `size` bytes as values of `width` bytes. @internal */ constructor(size: number, width: number, read: (at: number) => T, write: (at: number, value: T) => void);
  /** The index of the next value to read or write. */ get position(): number;
  set position(position: number);
  /** The number of values from the position to the end. */ get remaining(): number;
  /** Reads the next value. */ get(): T;
  /** Reads the value at `index`. */ getAt(index: number): T;
  /** Writes the next value. */ put(value: T): this;
  /** Writes the value at `index`. */ putAt(index: number, value: T): this;
  /** Yields every value, wherever the position is. */ [Symbol.iterator](): IterableIterator<T>;
}
