/** The type of what tests/support/certificates.ts exports, which as test code has none. */
export declare const CERTIFICATES: { ca: string; cert: string; key: string };
