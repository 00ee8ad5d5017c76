import { checkToken } from "../header/syntax.ts";
import { checkRange } from "../internal/checks.ts";

/**
 * An immutable protocol name and version, such as `HTTP/1.1`.
 *
 * @category Messages
 * @example
 * ```ts
 * import { ProtocolVersion } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(new ProtocolVersion("RTSP", 1, 0).toString(), "RTSP/1.0");
 * ```
 */
export class ProtocolVersion {
  /** The name of the protocol. */
  readonly protocol: string;
  /** The digit before the dot. */
  readonly major: number;
  /** The digit after the dot. */
  readonly minor: number;
  #text: string;

  /** Makes a version from a token and two digits. */
  constructor(protocol: string, major: number, minor: number) {
    this.protocol = checkToken("a protocol name", protocol);
    this.major = checkRange("a major version", major, 0, 9);
    this.minor = checkRange("a minor version", minor, 0, 9);
    this.#text = `${protocol}/${major}.${minor}`;
  }

  /** Tells whether `other` is a version of the same protocol. */
  isComparable(other: ProtocolVersion): boolean {
    return other.protocol === this.protocol;
  }

  /**
   * Orders versions of one protocol; the result is negative, zero or positive.
   *
   * @throws {TypeError} If `other` is a version of another protocol.
   */
  compareToVersion(other: ProtocolVersion): number {
    if (!this.isComparable(other)) throw new TypeError(`Cannot compare ${this} with ${other}`);
    return this.major - other.major || this.minor - other.minor;
  }

  /** Tells whether this is `other` or a later version of its protocol. */
  greaterEquals(other: ProtocolVersion): boolean {
    return this.isComparable(other) && this.compareToVersion(other) >= 0;
  }

  /** Tells whether this is `other` or an earlier version of its protocol. */
  lessEquals(other: ProtocolVersion): boolean {
    return this.isComparable(other) && this.compareToVersion(other) <= 0;
  }

  /** Tells whether `other` is the same version of the same protocol. */
  equals(other: unknown): boolean {
    return other instanceof ProtocolVersion && other.#text === this.#text;
  }

  /** Formats the version as it goes on the wire. */
  toString(): string {
    return this.#text;
  }
}

/**
 * A version of HTTP.
 *
 * @category Messages
 * @example
 * ```ts
 * import { HttpVersion } from "@wirekit/core";
 * import { assert } from "@std/assert";
 *
 * assert(HttpVersion.HTTP_1_0.lessEquals(new HttpVersion(1, 1)));
 * ```
 */
export class HttpVersion extends ProtocolVersion {
  /** `HTTP/1.0`. */
  static readonly HTTP_1_0: HttpVersion = /* @__PURE__ */ new HttpVersion(1, 0);
  /** `HTTP/1.1`. */
  static readonly HTTP_1_1: HttpVersion = /* @__PURE__ */ new HttpVersion(1, 1);

  /** Makes a version from two digits. */
  constructor(major: number, minor: number) {
    super("HTTP", major, minor);
  }
}

/** Tells whether a version predates chunks, 1xx and persistence by default. */
export function isBefore1_1({ major, minor }: ProtocolVersion): boolean {
  return major * 10 + minor < 11;
}

/** Returns `version` if it is one. `usage` shows the call that was probably meant. */
export function checkVersion(version: ProtocolVersion, usage: string): ProtocolVersion {
  if (typeof version?.major === "number") return version;
  throw new TypeError(`Cannot use this ${typeof version} as a protocol version: pass an HttpVersion, or call ${usage}`);
}
