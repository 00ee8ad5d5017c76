import { assert, assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Buffer } from "node:buffer";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { createServer as createHttp2Server } from "node:http2";
import { gzipSync } from "node:zlib";
import { readCapture } from "../../tools/inspect/capture.ts";
import { needs, run } from "../support/machine.ts";

const read = (file, options) => readCapture(Buffer.from(file), options);
const summary = ({ messages }) =>
  messages.map(({ head, body, trailers }) => [`${head}`, Buffer.from(body.toByteArray()), ...trailers].join("|"));

/** Checks the messages that a file gives, the note that it earns, and that `strict` refuses it. */
function assertReads(file, messages, note) {
  const capture = read(file);
  assertEquals([capture.error, summary(capture)], [undefined, messages]);
  assertMatch(capture.notes.map(({ text }) => text).join("\n"), note);
  assert(read(file, { strict: true }).error);
}

describe("inspect reads what people write:", () => {
  const GET = "GET / HTTP/1.1|";
  const POST = "POST / HTTP/1.1\r\nContent-Length: 3\r\n";
  const powerShell = (text) => Buffer.from(`\ufeff${text.replace(/\r?\n/g, "\r\n")}\r\n`, "utf16le");
  const CASES = {
    "no empty line": ["GET / HTTP/1.1\r\nHost: a\r\n", [GET], /no empty line/],
    "no last line end": ["GET / HTTP/1.1\nHost: a", [GET], /no empty line/],
    "blanks at line ends": ["GET / HTTP/1.1 \t\r\nHost: a \r\n\r\n", [GET], /ends in blanks/],
    "blanks on the empty line": [`${POST} \t\r\nabc`, ["POST / HTTP/1.1|abc"], /holds blanks/],
    "an indent": ["  GET / HTTP/1.1\r\n\r\n", [GET], /starts with blanks/],
    "a pasted head": ["HTTP/1.1 204 No Content\nA: b", ["HTTP/1.1 204 No Content|"], /no empty line/],
    "a terminal's bold": ["HTTP/1.1 204 X\r\n\x1b[1mA\x1b[0m: b\r\n\r\n", ["HTTP/1.1 204 X|"], /style codes/],
    "UTF-16 with no mark": [Buffer.from("GET / HTTP/1.1\r\n\r\n", "utf16le").swap16(), [GET], /UTF-16/],
    "PowerShell's line ends": [powerShell(`${POST.replace("3", "6")}\né\nb\nc`), ["POST / HTTP/1.1|é\nb\nc"], /UTF-16/],
    "a body that lost its CRs": ["PUT / HTTP/1.1\nContent-Length: 6\n\na\nb\n", ["PUT / HTTP/1.1|a\r\nb\r\n"], /back/],
    "a body with no length": ["PUT / HTTP/1.1\r\n\r\nà\r\n", ["PUT / HTTP/1.1|à"], /no Content-Length/],
  };
  for (const [name, expected] of Object.entries(CASES)) it(name, () => assertReads(...expected));

  it("an editor's .http file", () => {
    const file = readFileSync("examples/capture/editor.http", "utf8");
    for (const ending of ["\n", "\r\n"]) {
      assertReads(file.replaceAll("\n", ending), [
        "GET {{host}}/notes?page=2&size=10 HTTP/1.1|",
        `POST {{host}}/notes HTTP/1.1|{${ending}  "text": "café"${ending}}`,
        "DELETE {{host}}/notes/1 HTTP/1.1|",
        "GET https://example.com/health HTTP/1.1|",
      ], /no version/);
    }
    assertEquals(read(file).messages.map(({ head }) => head.headers.length), [1, 1, 0, 0]);
  });
});

describe("inspect", () => {
  it("assumes nothing of an exact capture, whatever its bodies look like", () => {
    for (const body of ["### a\n# b\n", "HTTP/1.1 200 OK\r\nA: b\r\n\r\n", "> GET / HTTP/1.1\r\n> \r\n", " \r\n"]) {
      const capture = read(`HTTP/1.1 200 OK\r\n#A: b\r\nContent-Length: ${body.length}\r\n\r\n${body}`.repeat(2));
      assertEquals([summary(capture), capture.notes], [Array(2).fill(`HTTP/1.1 200 OK|${body}`), []]);
    }
  });

  it("says that a capture is cut off, wherever the cut falls inside a message", () => {
    for (const side of ["requests", "responses"]) {
      const file = readFileSync(`examples/capture/${side}.http`);
      const silent = Array.from(file.keys()).filter((length) => {
        const { error, notes } = read(file.subarray(0, length));
        return !error && !notes.some(({ text }) => text.includes("cut off"));
      });
      assertEquals(silent, [file.lastIndexOf(side === "requests" ? "POST" : "HTTP/1.1")]);
    }
  });

  it("names the cause of what it cannot settle", () => {
    const CHUNKED = "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n";
    for (
      const [file, cause] of [
        [`${CHUNKED}42`, /inside a chunked body; .* add --raw/],
        [`${CHUNKED}1\na\n0\n\n`, /bare LF/],
        ["PUT / HTTP/1.1\nContent-Length: 2\n\nhello\n", /longer than its Content-Length of 2/],
        ["PUT /\nContent-Length: 12\n\nhello\n###\nGET /next\n", /before ### is shorter than its Content-Length/],
        ["GET / HTTP/1.1\r\n\r\nGET / HTTP/1.1\r\nHost: exa", /ended inside a head/],
        ["HTTP/1.1 200 OK\r\nServer: a\r\n", /ended inside a head/],
        ["GET / HTTP/1.1\rHost: a\r\r", /CR alone/],
        ["< HTTP/1.1 200 OK\n< Content-Length: 1\n<\nab", /longer than its Content-Length of 1; remove/],
        ["NOT http\n", /Expected a space/],
      ]
    ) assertMatch(read(file).error.reason, cause);
  });
});

describe("inspect reads the output of curl", () => {
  const MARKDOWN = "* a\n> b\n< c\n";
  const ROUTES = {
    "/counted": (response) => response.writeHead(200, { "Content-Length": MARKDOWN.length }).end(MARKDOWN),
    "/moved": (response) => response.writeHead(302, { "Location": "/counted", "Content-Length": 5 }).end("moved"),
    "/chunked": (response) => response.write("one\n", () => response.end("two")),
    "/short": (response) => response.writeHead(200, { "Content-Length": 9 }).write("a", () => response.socket.end()),
    "/gzip"(response) {
      const body = gzipSync("a".repeat(99));
      response.writeHead(200, { "Content-Encoding": "gzip", "Content-Length": body.length }).end(body);
    },
  };

  /** Runs curl against a new server, and gives what it printed on both of its streams. */
  async function curl(command) {
    const create = command.includes("--http2") ? createHttp2Server : createServer;
    const server = create((request, response) => request.resume().on("end", () => ROUTES[request.url](response)));
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    const args = command.replaceAll(" /", ` http://127.0.0.1:${server.address().port}/`).split(" ");
    const { stdout } = await run("curl", ["-q", "--noproxy", "*", "--stderr", "-", ...args]);
    await new Promise((resolve) => server.close(resolve));
    return stdout;
  }

  const [OK, FOUND, COUNTED] = ["HTTP/1.1 200 OK|", "HTTP/1.1 302 Found|", "GET /counted HTTP/1.1|"];
  const CASES = {
    "-si /chunked /counted": [[`${OK}one\ntwo`, OK + MARKDOWN], /no chunks.*whether it is whole/],
    "-si --compressed /gzip": [[OK + "a".repeat(99)], /--compressed/],
    "-si --http2-prior-knowledge /chunked": [["HTTP/2.0 200 |one\ntwo"], /HTTP\/2/],
    "-siL /moved": [[FOUND, OK + MARKDOWN], /curl -I or -L/],
    "-sI /counted": [[OK], /curl -I .* cut off/],
    "-sIL /moved": [[FOUND, OK], /curl -I or -L/],
    "-sv /counted": [[COUNTED, OK + MARKDOWN], /curl -v/],
    "-v --trace-time /chunked": [["GET /chunked HTTP/1.1|", `${OK}one\ntwo`], /no chunks/],
    "-svL /moved": [["GET /moved HTTP/1.1|", FOUND, COUNTED, OK + MARKDOWN], /does not show a body/],
    "-sv -H Expect:100-continue -d a /counted": [
      ["POST /counted HTTP/1.1|", "HTTP/1.1 100 Continue|", OK + MARKDOWN],
      /does not show a body/,
    ],
  };
  for (const [command, expected] of Object.entries(CASES)) {
    it(command, needs("curl"), async () => assertReads(await curl(command), ...expected));
  }

  it("and fails where the transfer did", needs("curl"), async () => {
    assertMatch(read(await curl("-si /short")).error.reason, /8 bytes short/);
    assertMatch(read(await curl("-sv /short")).error.reason, /transfer failed.* 8 bytes/);
  });

  it("with trailers, which follow the data at once", () => {
    const file = "HTTP/1.1 200 OK\r\nTrailer: X-Sum\r\nTransfer-Encoding: chunked\r\n\r\nhiX-Sum: 7\r\n";
    assertReads(file, [`${OK}hi|X-Sum: 7`], /no chunks/);
  });
});
