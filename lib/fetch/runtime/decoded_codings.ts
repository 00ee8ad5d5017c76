/**
 * Tells whether this runtime's `fetch` decodes a body that has this `Content-Encoding`, for when nothing else can tell.
 *
 * Runtimes differ even in how they read the value, so it is taken as it came. The tests hold each rule to its runtime.
 */
export function runtimeDecodes(label: string, status: number): boolean {
  // Node 20 has no `navigator`.
  const [runtime, version = ""] = (globalThis.navigator?.userAgent ?? "Node.js/20").split("/");
  const [major, minor] = version.split(".").map(Number);
  const codings = label.toLowerCase().split(",").map((coding) => coding.trim());
  switch (runtime) {
    case "Deno":
      // The older ones remove the header of a body that they decode.
      return (major > 2 || minor > 7) && status !== 206 && /^(?:gzip|br)$/i.test(label);
    case "Bun":
      if (major === 1 && minor < 4) return /^(?:gzip|deflate|br|zstd)$/.test(label);
      return isKnown(codings.filter((coding) => coding !== "" && coding !== "identity").join());
    case "Cloudflare-Workers":
      return /^(?:gzip|br)$/.test(label);
    case "Node.js":
      return codings.every((coding) => isKnown(coding) && (coding !== "zstd" || major >= 24));
    default:
      return codings.every(isKnown);
  }
}

function isKnown(coding: string): boolean {
  return /^(?:(?:x-)?gzip|deflate|br|zstd)$/.test(coding);
}
