/**
 * Calls `onLeft` as soon as the far end of a pipe from `stream` has been cancelled, has failed or has ended.
 *
 * A pipe passes that news back only some time later, and meanwhile the code after the user's loop already runs. So
 * `pipeThrough` gives a stream of ours in front of the pipe's end, and so does the `pipeThrough` of that stream.
 */
export function watchPipes<T>(stream: ReadableStream<T>, onLeft: () => void): ReadableStream<T> {
  return Object.defineProperty(stream, "pipeThrough", {
    configurable: true,
    writable: true,
    value<U>(transform: ReadableWritablePair<U, T>, options?: StreamPipeOptions): ReadableStream<U> {
      const end = ReadableStream.prototype.pipeThrough.call(stream, transform, options) as ReadableStream<U>;
      return options?.preventCancel || isByteStream(end) ? end : watchPipes(relay(end, onLeft), onLeft);
    },
  });
}

/** A relay could not serve the BYOB reader that such a stream allows. */
function isByteStream(stream: ReadableStream): boolean {
  try {
    stream.getReader({ mode: "byob" }).releaseLock();
    return true;
  } catch {
    return false;
  }
}

/** Passes on what `end` gives. It locks `end` only when it is read, since a user may read `transform.readable` instead. */
function relay<T>(end: ReadableStream<T>, onLeft: () => void): ReadableStream<T> {
  let reader: ReadableStreamDefaultReader<T> | undefined;
  let isCancelled = false;
  return new ReadableStream<T>({
    async pull(stream) {
      const { done, value } = await (reader ??= end.getReader()).read().catch((error) => {
        onLeft();
        throw error;
      });
      if (isCancelled) return;
      if (!done) return stream.enqueue(value);
      onLeft();
      stream.close();
    },
    cancel(reason) {
      isCancelled = true;
      onLeft();
      return (reader ?? end).cancel(reason);
    },
  }, { highWaterMark: 0 });
}
