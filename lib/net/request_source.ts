import type { FiniteBodyOf } from "../fetch/request_body.ts";
import { finiteBodyInBun } from "./runtime/bun_request_body.ts";
import { finiteBodyInDeno } from "./runtime/deno_request_body.ts";

let confirmed: FiniteBodyOf | undefined;

/** Takes the body of a `Request` if it was made of a value, by the first way that tells a form from a stream here. */
export function finiteBodyOf(request: Request): ReturnType<FiniteBodyOf> {
  confirmed ??= [finiteBodyByStandard, finiteBodyInDeno, finiteBodyInBun].find(isRight) ?? (() => undefined);
  try {
    return confirmed(request);
  } catch {
    return undefined;
  }
}

/** The constructor refuses `no-cors` to a body that was a stream, before it takes the body over. Only Node's does. */
function finiteBodyByStandard(request: Request): ReadableStream | null {
  return new Request(request, { method: "POST", mode: "no-cors", cache: "default", signal: null }).body;
}

function isRight(way: FiniteBodyOf): boolean {
  function takes(body: BodyInit): boolean {
    try {
      return Boolean(way(new Request("http://probe/", { method: "PUT", body, duplex: "half" } as RequestInit)));
    } catch {
      return false;
    }
  }
  const form = new FormData();
  form.append("probe", new Blob(["probe"]));
  return takes(form) && !takes(new ReadableStream());
}
