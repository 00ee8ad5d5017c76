import { assert, assertEquals, assertFalse, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Buffer } from "node:buffer";
import { readCapture } from "../../tools/inspect/capture.ts";
import { jsonReport, textReport } from "../../tools/inspect/report.ts";
import { run } from "../support/machine.ts";
import { bytes } from "../support/wire.ts";

const CHUNKED = "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n4\r\na\nb\n\r\n1\r\nc\r\n0\r\nT: 1\r\n\r\n";
const inspect = (args, input) => run("deno", ["task", "-q", "inspect", ...args], { input });
const json = (file, options) => JSON.parse(jsonReport(readCapture(file, options)));

describe("inspect", () => {
  it("reads the real capture from a file, as JSON", async () => {
    const { code, stdout } = await inspect(["--json", "examples/capture/responses.http"]);
    const [page, login] = JSON.parse(stdout).messages;
    assertEquals([code, page.framing, page.bodyText, login.bodyText], [0, "chunked", null, '{"ok":true}']);
    assertEquals(page.headers.find(({ name }) => name === "Cache-Control").elements[1], {
      name: "max-age",
      value: "3600",
      parameters: [],
    });
  });

  it("names the cause and the offset of bad input, after what came before", async () => {
    const { code, stdout, stderr } = await inspect(["-"], "\ufeffGET / HTTP/1.1\n\nGET / HTTP/1.1\nA b: c\n\n");
    assertEquals([code, stdout.split("\n")[0]], [1, "Request 1: GET / HTTP/1.1"]);
    assertMatch(stderr, /Expected a colon .* \(at offset 35\)/);
    for (const args of [[], ["--what", "-"], ["no-such-file"]]) assertEquals((await inspect(args)).code, 2);
  });

  it("says on standard error what it assumed, and assumes nothing with --strict", async () => {
    const typed = "GET /a HTTP/1.1\r\nHost: b\r\n";
    const { code, stdout, stderr } = await inspect(["--json", "-"], typed);
    assertEquals([code, JSON.parse(stdout).messages[0].uri], [0, "/a"]);
    assertMatch(stderr, /^note: line 3: A head has no empty line after it; .* cut off\n$/);
    assertEquals(await inspect(["--strict", "-"], typed), {
      code: 1,
      stdout: "",
      stderr: "error: line 3: A head has no empty line after it (at offset 26)\n",
    });
  });

  it("reads a file as editors save it", () => {
    const saved = `\ufeff${CHUNKED.repeat(2).replaceAll("\r", "")}\n`;
    for (const file of [Buffer.from(saved), Buffer.from(saved, "utf16le"), Buffer.from(saved, "utf16le").swap16()]) {
      assertEquals(json(file), json(bytes(CHUNKED.repeat(2))));
    }
    assertEquals(json(bytes(CHUNKED)).messages[0].bodyText, "a\nb\nc");
    const broken = CHUNKED.replaceAll("\r", "").replace("T:", "T@");
    assertEquals(json(bytes(broken)).error.offset, broken.indexOf("@"));
  });

  it("follows requests and responses in one file, up to a tunnel", () => {
    const head = "HTTP/1.1 200 OK\r\nContent-Length: 5\r\n\r\n";
    const connect = "CONNECT a:1 HTTP/1.1\r\n\r\n";
    const { messages, tunnelLength } = json(
      bytes(
        `HEAD / HTTP/1.1\r\n\r\n${head}${connect}HTTP/1.1 407\r\nContent-Length: 0\r\n\r\n${connect}${head}\r\n\x16\x03`,
      ),
    );
    assertEquals([messages.map(({ framing }) => framing), tunnelLength], [[
      "none",
      "none",
      "tunnel",
      0,
      "tunnel",
      "tunnel",
    ], 4]);
    assertEquals([
      json(bytes(head), { methods: ["HEAD"] }).error,
      json(bytes(head), { methods: ["GET"] }).error.code,
      json(bytes("\n")).error.code,
    ], [undefined, "CONNECTION_CLOSED", "EMPTY"]);
  });

  it("shows people a header in UTF-8 as its text", () => {
    assertMatch(textReport(readCapture(Buffer.from("GET / HTTP/1.1\r\nA: Дито\r\n\r\n"))), /A: Дито$/);
  });

  it("lets no control character reach the terminal", () => {
    const report = textReport(readCapture(bytes("GET / HTTP/1.1\r\nA: \x1b[2J\x9b\r\n\r\n")));
    assertFalse(report.includes("\x1b") || report.includes("\x9b"));
    assert(report.includes("\\u001b[2J\\u009b"));
  });
});
