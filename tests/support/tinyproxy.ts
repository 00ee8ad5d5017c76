import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { tempFolder, which } from "./machine.ts";
import { freePorts } from "./nginx.ts";
import { rawClient, until } from "./peers.ts";

/** Starts tinyproxy on loopback, with further lines of configuration. */
export async function startTinyproxy(...lines) {
  const [folder, [port]] = [tempFolder(), await freePorts()];
  writeFileSync(folder.file("conf"), [`Port ${port}`, "Listen 127.0.0.1", "Timeout 20", ...lines, ""].join("\n"));
  const child = spawn(which("tinyproxy"), ["-d", "-c", folder.file("conf")], { stdio: "ignore" });
  const exited = once(child, "exit");
  await until(() => rawClient(port).then((peer) => peer.socket.destroy(), () => false));
  return {
    address: `127.0.0.1:${port}`,
    async [Symbol.asyncDispose]() {
      child.kill("SIGKILL");
      await exited;
      folder[Symbol.dispose]();
    },
  };
}
