import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, writeFileSync } from "node:fs";
import { CERTIFICATES } from "./certificates.ts";
import { tempFolder, which } from "./machine.ts";
import { rawClient, rawServer, until } from "./peers.ts";

/** Finds two loopback ports that nothing listens on. */
export async function freePorts() {
  await using first = await rawServer(() => {}), second = await rawServer(() => {});
  return [first.port, second.port];
}

/** Starts nginx on loopback, serving `files` over HTTP and HTTPS. Further `directives` may name `ca.pem`. */
export async function startNginx(files, directives = "") {
  const [folder, [port, tlsPort], { ca, cert, key }] = [tempFolder(), await freePorts(), CERTIFICATES];
  const config = `
    daemon off; master_process off; pid nginx.pid; error_log stderr;
    events {}
    http {
      access_log off;
      ${["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((kind) => `${kind}_temp_path temp;`).join(" ")}
      server {
        listen 127.0.0.1:${port}; listen 127.0.0.1:${tlsPort} ssl;
        ssl_certificate cert.pem; ssl_certificate_key key.pem;
        root .; gzip on; gzip_types text/plain; client_max_body_size 1k;
        add_header X-Exchange "$connection_requests $ssl_server_name" always;
        ${directives}
      }
    }`;
  const own = { "nginx.conf": config, "ca.pem": ca, "cert.pem": cert, "key.pem": key };
  for (const [name, content] of Object.entries({ ...files, ...own })) writeFileSync(folder.file(name), content);
  chmodSync(folder.path, 0o755);
  const child = spawn(which("nginx"), ["-p", folder.path, "-c", "nginx.conf", "-e", "stderr"], { stdio: "ignore" });
  const exited = once(child, "exit");
  await until(() => rawClient(tlsPort).then((peer) => peer.socket.destroy(), () => false));
  return {
    origin: `http://127.0.0.1:${port}`,
    secureOrigin: `https://127.0.0.1:${tlsPort}`,
    async [Symbol.asyncDispose]() {
      child.kill();
      await exited;
      folder[Symbol.dispose]();
    },
  };
}
