// Which certificate serves a name. Each name gets a context of its own, because a context holds the keys of its
// sessions: so a session that was made under one name cannot resume under another.
import { hostNamesOf, patternsFor } from "./confirm.ts";
import { ownCertificateOf } from "./credentials.ts";
import { inCertificate, type TlsSettings } from "./options.ts";

/** How many names that no certificate spells out may resume sessions. A client can invent any number of names. */
const MAX_UNLISTED = 64;

/** Makes what a runtime needs to shake hands with the `cert` and `key` of these settings. */
export type Build<T> = (settings: TlsSettings, resumesSessions: boolean) => T;

/** Gives a function that finds the context for a name. It tries each certificate at once, so that a bad one throws. */
export function contextsByName<T>(settings: TlsSettings, build: Build<T>): (serverName: string | null) => T {
  const siteOf = (settings: TlsSettings) => ({
    settings,
    withoutSessions: build(settings, false),
    names: hostNamesOf(ownCertificateOf(settings.cert!)),
  });
  const fallback = siteOf(settings);
  const sites = new Map<string, typeof fallback>();
  function add(site: typeof fallback): void {
    for (const name of site.names) if (!sites.has(name)) sites.set(name, site);
  }
  for (const [index, identity] of (settings.certificates ?? []).entries()) {
    const site = inCertificate(index, () => {
      const site = siteOf({ ...settings, ...identity });
      if (site.names.some((name) => /^[\w*.-]+$/.test(name))) return site;
      throw new TypeError("Cannot use tls.cert: it has no host name that a client could ask for");
    });
    add(site);
  }
  // So a name that `cert` spells out wins over the wildcard of an entry.
  add(fallback);
  const contexts = new Map<string | null, T>();
  let unlisted = 0;
  return (name) => {
    if (!contexts.has(name)) {
      const site = name !== null && patternsFor(name).map((pattern) => sites.get(pattern)).find(Boolean) || fallback;
      if (name !== null && !site.names.includes(name) && ++unlisted > MAX_UNLISTED) return site.withoutSessions;
      contexts.set(name, build(site.settings, true));
    }
    return contexts.get(name)!;
  };
}
