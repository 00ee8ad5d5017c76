import type { PeerCertificate } from "node:tls";
import { fieldsOf } from "../../tls/x509.ts";

/** Gives the attributes of a name. Of one that is repeated, Deno before 2.8 reports only the last value. */
export function attributesOf(certificate: PeerCertificate, name: "subject" | "issuer"): [string, string[]][] {
  const fields = "Deno" in globalThis ? fieldsOf(certificate.raw) : undefined;
  return Object.entries(certificate[name] ?? {}).map(([type, value]) => {
    const [reported, all] = [[value ?? []].flat(), fields?.attribute(name, type) ?? []];
    return [type, all.length > reported.length ? all : reported];
  });
}
