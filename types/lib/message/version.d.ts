/**
 * An immutable protocol name and version, such as `HTTP/1.1`.
 */ export declare class ProtocolVersion {
  /** The name of the protocol. */ readonly protocol: string;
  /** The digit before the dot. */ readonly major: number;
  /** The digit after the dot. */ readonly minor: number;
  /** Makes a version from a token and two digits. */ constructor(protocol: string, major: number, minor: number);
  /** Tells whether `other` is a version of the same protocol. */ isComparable(other: ProtocolVersion): boolean;
  /** Orders versions of one protocol; the result is negative, zero or positive. */ compareToVersion(other: ProtocolVersion): number;
  /** Tells whether this is `other` or a later version of its protocol. */ greaterEquals(other: ProtocolVersion): boolean;
  /** Tells whether this is `other` or an earlier version of its protocol. */ lessEquals(other: ProtocolVersion): boolean;
  /** Tells whether `other` is the same version of the same protocol. */ equals(other: unknown): boolean;
  /** Formats the version as it goes on the wire. */ toString(): string;
}
/**
 * A version of HTTP.
 */ export declare class HttpVersion extends ProtocolVersion {
  /** `HTTP/1.0`. */ static readonly HTTP_1_0: HttpVersion;
  /** `HTTP/1.1`. */ static readonly HTTP_1_1: HttpVersion;
  /** Makes a version from two digits. */ constructor(major: number, minor: number);
}
