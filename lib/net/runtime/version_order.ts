/** Tells whether one version comes before another. */
export function isBefore(version: string, other: string): boolean {
  const own = version.split(".").map((part) => parseInt(part));
  return (other.split(".").map((part, i) => own[i] - Number(part)).find((difference) => difference !== 0) ?? 0) < 0;
}
