// The TLS of a Deno whose `node:tls` is not complete. It verifies servers well, but takes few options.
import { isIP } from "node:net";
import { closedError } from "../../../connection/push_transport.ts";
import type { TlsInfo } from "../../../connection/tls_info.ts";
import { closeQuietly, type Transport } from "../../../connection/transport.ts";
import { onAbort } from "../../../internal/abort.ts";
import { type Anchor, anchorsOf, currentSettings, distrustOf, leadsToEnd } from "../../tls/anchors.ts";
import { confirmHandshake, isFor, type Seen } from "../../tls/confirm.ts";
import { credentialsOf } from "../../tls/credentials.ts";
import type { TlsEngine } from "../../tls/engine.ts";
import { cutOff, reasonOf, UNTRUSTED } from "../../tls/failure.ts";
import { type Handshakes, SERVER_PROTOCOLS } from "../../tls/handshakes.ts";
import { permitsHost } from "../../tls/name_constraints.ts";
import type { TlsSettings } from "../../tls/options.ts";
import { namedPaths, pathFault } from "../../tls/paths.ts";
import { describeCertificate } from "../../tls/socket.ts";
import { fieldsOf } from "../../tls/x509.ts";
import { ACCEPT_PAUSE, Backlog } from "../backlog.ts";
import { denoListener } from "../deno_sockets.ts";
import type { Listener } from "../sockets.ts";
import { needsNewerDeno } from "../tls_versions.ts";

/** TLS through `Deno.startTls` and `Deno.listenTls`. */
export const denoOwnTls: TlsEngine = {
  prepareHandshake(hostname, given, carrier) {
    const settings = currentSettings(given);
    checkSettings(settings);
    if (settings.cert) throw needsNewerDeno("tls.cert on a client");
    if (carrier === "unix") throw needsNewerDeno("TLS on a Unix socket");
    if (carrier !== "tcp" && !("setNoDelay" in carrier)) throw needsNewerDeno("startTls on anything but a TCP socket");
    const anchors = anchorsOf(settings).filter((anchor) => mayVouchFor(hostname, anchor));
    const options = { hostname, caCerts: anchors.map(({ pem }) => pem), alpnProtocols: ["http/1.1"] };
    return async (transport, signal, socket = transport) => {
      let conn = socket;
      const stopListening = onAbort(signal, () => closeQuietly(conn));
      try {
        const secured = conn = await Deno.startTls(socket as Deno.TcpConn, options);
        signal.throwIfAborted();
        await secured.handshake().catch((error) => explain(error, false));
        const seen = seenOf(secured);
        checkIssuer(seen, anchors);
        return {
          ...transportOf(secured, confirmHandshake(seen, settings, hostname)),
          read: (into) => secured.read(into).catch((error) => explain(error, true)),
          write: (bytes) => secured.write(bytes).catch((error) => explain(error, true)),
        };
      } catch (error) {
        closeQuietly(conn);
        throw (error as Error)?.message === UNTRUSTED ? new Error(distrustOf(settings), { cause: error }) : error;
      } finally {
        stopListening();
      }
    };
  },

  listenTls(address, handshakes, settings) {
    checkSettings(settings);
    const { cert, key } = credentialsOf(settings);
    const options = { cert: cert!, key: key!, alpnProtocols: SERVER_PROTOCOLS };
    const listener = denoListener(address, (tcp) => Deno.listenTls({ ...tcp, ...options }));
    const backlog = new Backlog();
    acceptAll(listener, backlog, (conn) => shakeHands(conn, settings, handshakes, backlog));
    return Promise.resolve({
      port: listener.port,
      accept: () => backlog.accept(),
      update() {
        throw needsNewerDeno("updateTls");
      },
      close() {
        listener.close();
        backlog.close();
      },
    });
  },
};

function checkSettings({ minVersion, maxVersion, fingerprint, requestCert, certificates }: TlsSettings): void {
  if (minVersion !== "TLSv1.2") throw needsNewerDeno("tls.minVersion");
  if (maxVersion !== "TLSv1.3") throw needsNewerDeno("tls.maxVersion");
  if (fingerprint) throw needsNewerDeno("tls.fingerprint");
  if (requestCert) throw needsNewerDeno("tls.requestCert");
  if (certificates?.length) throw needsNewerDeno("tls.certificates");
}

/** Deno lets any certificate of `ca` end a path, and hides the chain. So it gets only those that may serve this host. */
function mayVouchFor(hostname: string, anchor: Anchor): boolean {
  const allows = (it: Anchor) => it.serves("server") && (isIP(hostname) !== 0 || permitsHost(it, hostname));
  // A certificate for this very name gains nothing if Deno lets it issue others.
  return (anchor.canIssue || isFor(hostname, anchor)) && allows(anchor) &&
    leadsToEnd(anchor, (issuer) => issuer.canIssue && allows(issuer));
}

/** If the server's issuer is in `ca`, the whole path is known, and its limits are checked. */
function checkIssuer({ peerCertificate }: Seen, anchors: Anchor[]): void {
  if (!peerCertificate) return;
  const faults = namedPaths(fieldsOf(peerCertificate.raw), [], anchors).map((path) => pathFault(path, "server"));
  if (faults.length > 0 && faults.every(Boolean)) throw new Error(faults[0]);
}

/** A handshake that stalls must hold up no other, so sockets are accepted unasked. */
async function acceptAll(listener: Listener, backlog: Backlog, onAccept: (conn: Deno.TlsConn) => void): Promise<void> {
  while (true) {
    try {
      const conn = await listener.accept();
      if (!conn) return;
      onAccept(conn as Deno.TlsConn);
    } catch (error) {
      backlog.fail(error as Error);
      await new Promise((resolve) => setTimeout(resolve, ACCEPT_PAUSE));
    }
  }
}

async function shakeHands(
  conn: Deno.TlsConn,
  settings: TlsSettings,
  handshakes: Handshakes,
  backlog: Backlog,
): Promise<void> {
  const accepted = { remoteAddress: conn.remoteAddr.hostname };
  const close = () => {
    handshakes.forget(accepted);
    closeQuietly(conn);
  };
  handshakes.start(accepted, close);
  try {
    await conn.handshake();
  } catch (error) {
    return handshakes.fail(accepted, error as Error);
  }
  const info = handshakes.finish(accepted, settings, () => ({}));
  if (info) backlog.admit({ ...transportOf(conn, info), close });
}

/** Neither the version nor the cipher can be seen, and the certificate only through a private member. */
function seenOf(conn: Deno.TlsConn): Seen {
  const key = Reflect.get(Deno, Reflect.get(Deno, "internal"))?.getPeerCertificate;
  const read = key && Reflect.get(conn, key);
  if (!read) return {};
  const certificate = read.call(conn, false);
  // Deno 2.5 spells an address in hex.
  const subjectaltname = certificate?.subjectaltname?.replace(
    /(?<=IP Address:)[\dA-F]{8}\b/g,
    (digits: string) => digits.match(/../g)!.map((byte) => parseInt(byte, 16)).join("."),
  );
  return { peerCertificate: describeCertificate({ ...certificate, subjectaltname }) };
}

function transportOf(conn: Deno.TlsConn, tls: TlsInfo): Transport {
  return {
    read: (into) => conn.read(into),
    write: (bytes) => conn.write(bytes),
    close: () => closeQuietly(conn),
    closeWrite: () => conn.closeWrite(),
    ref: () => conn.ref(),
    unref: () => conn.unref(),
    localAddr: conn.localAddr,
    remoteAddr: conn.remoteAddr,
    tls,
  };
}

/** Gives a client's failure the words that it has in the other runtimes. */
function explain(error: Error, isSecured: boolean): never {
  if (error.name === "Interrupted" || error.name === "BadResource") throw closedError();
  throw error.name === "UnexpectedEof" ? cutOff(isSecured) : new Error(reasonOf(error), { cause: error });
}
