declare const Bun: { inspect(value: unknown): string };

/**
 * Takes the body of a `Request` that Bun holds as a blob or a named file. Only its description of the request says so,
 * on a line that no header can fake, and only until `body` is first used.
 */
export function finiteBodyInBun(request: Request): ReadableStream | null | undefined {
  return /\n {2}(?:Blob \(|File \(|FileRef \(")/.test(Bun.inspect(request)) ? request.body : undefined;
}
