import { Buffer } from "node:buffer";
import { ByteArrayEntity, type HttpEntity, InputStreamEntity } from "@wirekit/core";
import type { Random } from "../random.ts";

/** A fault that the soak causes on purpose. */
export class PlannedError extends Error {}

/** The only right body for a label, so that one that is cut, mixed or meant for another exchange shows. */
export function bodyFor(label: string, id: number): Buffer {
  return Buffer.alloc(id % 97 === 0 ? id % 200_003 : id % 701, `${label} ${id};`);
}

/** Sends `body` counted or in chunks, from a source that now and then fails. */
export function entityOf(body: Uint8Array, random: Random): HttpEntity {
  if (random.onceIn(2)) return new ByteArrayEntity(body, { chunked: random.onceIn(4) });
  function* pieces(): Generator<Uint8Array> {
    for (let at = 0; at < body.length;) {
      if (random.onceIn(1000)) throw new PlannedError();
      yield body.subarray(at, at += 1 + random.below(body.length));
    }
  }
  return new InputStreamEntity(pieces(), { contentLength: random.pick([-1, body.length]) });
}
