let probing: Promise<boolean> | undefined;

/** Tells whether brotli stops at malformed data without an error, just as at the end of whole data. Deno 2.5's does. */
export function hidesBrotliFaults(): Promise<boolean> {
  return probing ??= import("node:zlib").then(({ createBrotliDecompress }) =>
    new Promise((resolve) => {
      const decoder = createBrotliDecompress().on("error", () => resolve(false)).on("end", () => resolve(true));
      decoder.resume().end("\r\nnot in brotli");
    })
  );
}
