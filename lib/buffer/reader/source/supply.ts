/** One kind of source, as `PieceSource` drives it. Only one `next` is under way at a time. */
export interface Supply {
  /** Gives the next piece, which is valid until the next call, or `null` at the end. */
  next(): Promise<Uint8Array | null>;
  /** Cancels or closes the source. */
  close(): unknown;
  /** Stops listening to the source, and ends a `next` that waits. It is absent where a read cannot be recalled. */
  detach?(): void;
  /** Makes the source go on at `position`, for other code. Gives the bytes from there that it cannot give again. */
  handBack?(position: number): Promise<Uint8Array>;
  /** Whether another `next` may block the thread until the peer sends more. */
  readonly mayBlock?: boolean;
  readonly seeker?: Seeker;
}

/** Moves within a source. Position 0 is where the source stood when it was given to us. No `next` is under way. */
export interface Seeker {
  /** Gives the position of the end, or `undefined` if the source turns out not to seek, as a pipe does. */
  size(signal: AbortSignal | undefined): Promise<number | undefined>;
  /** Does what `size` does, but also gives `undefined` where finding out would cost more than reading on. */
  cheapSize?(): Promise<number | undefined>;
  /** Makes the next piece start at a position, which is at most the size. */
  moveTo(position: number): void;
}
