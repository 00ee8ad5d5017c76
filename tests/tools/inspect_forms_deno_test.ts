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
const powerShell = (text) => Buffer.from(`\ufeff${text.replace(/\r?\n/g, "\r\n")}\r\n`, "utf16le");
const notesOf = (file, options) => read(file, options).notes.map(({ text }) => text).join("\n");
const counted = (length, body) => `HTTP/1.1 200 OK\r\nContent-Length: ${length}\r\n\r\n${body}`;
const DECHUNKED = "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n";
const CURL_ERROR = "curl: (18) transfer closed\n";
const HEADING = "  % Total    % Received % Xferd  Average Speed\n     Dload  Upload   Total   Spent\n";
const METER = "\r100    13  100    13    0     0   1455      0 --:--:-- --:--:-- --:--:--  1625";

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
    "blanks between headers": ["GET / HTTP/1.1\nHost: a\n \nname: x\n\n", [GET], /inside a head holds only blanks/],
    "blanks before a body like a header": [`${POST} \r\na:b`, ["POST / HTTP/1.1|a:b"], /holds blanks/],
    "blanks in a variable": ["GET {{ a }}/{{$int 1 9}}\n", ["GET {{a}}/{{$int%201%209}} HTTP/1.1|"], /variable/],
    "scripts before a request": ["< {% a() %}\n< {%\n  b()\n%}\n< ./c.js\nGET /\n", [GET], /script/],
    "a host and a port alone": ["localhost:3000/a\n", ["GET localhost:3000/a HTTP/1.1|"], /no method/],
    "a host alone": ["example.com/a", ["GET example.com/a HTTP/1.1|"], /no method/],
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

  it("says so where saving a body may have made up for a cut", () => {
    const lines = "HTTP/1.1 200 OK\nContent-Length: 12\n\n1\n2\n3\n4";
    for (
      const file of [
        `${lines}\n`,
        powerShell(lines),
        powerShell(counted(10, "012345678")),
        powerShell(counted(10, "01234567")),
        powerShell(counted(6, "├⌐")),
        counted(2, "a\n").replaceAll("\r", ""),
        counted(CURL_ERROR.length, CURL_ERROR),
      ]
    ) assertMatch(notesOf(file), /a cut-off body would look the same/);
  });

  it("never ends a body with half of a CRLF", () => {
    assertEquals(summary(read(powerShell(counted(3, "ab")))), ["HTTP/1.1 200 OK|ab\n"]);
    assertMatch(read(powerShell(counted(5, "a\nb"))).error.reason, /1 byte short/);
    assertMatch(read(counted(5, "a\nb\n").replaceAll("\r", "")).error.reason, /1 byte short/);
  });

  it("says that the final response is missing, also when strict", () => {
    for (const status of ["100 Continue", "103 Early Hints"]) {
      const file = `HTTP/1.1 ${status}\r\n\r\n`;
      for (const strict of [false, true]) {
        assertEquals(read(file, { strict }).error, undefined);
        assertMatch(notesOf(file, { strict }), /ends before the final response/);
      }
      assertEquals(notesOf(file + counted(0, "")), "");
    }
  });

  it("allows blanks after a header's value when strict", () => {
    assertEquals(read("GET / HTTP/1.1\r\nHost: a \r\n\r\n", { strict: true }).error, undefined);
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
        ["https://a/1\nhttps://a/2\n", /### before it is missing/],
        ["localhost:1/a\nlocalhost:1/b\n", /### before it is missing/],
        ["GET /a\nGET /b\n", /### before it is missing/],
        ["POST /a\nContent-Length: 4\n\nurl=https://a/b\n", /longer than its Content-Length of 4/],
        ["POST /a\nContent-Length: 10\n\nurl=https://a/b\n", /longer than its Content-Length of 10/],
        ["POST /a\n\nintro\n### Sub\nmore text\n", /a ### line ended that body/],
        ["GET https://a/x?q=a b", /URL holds a blank/],
        ["GET /a b HTTP/1.1\r\n\r\n", /URL holds a blank/],
        ['POST / HTTP/1.1\nHost: a\n{"a": 1}', /empty line before the body is missing/],
        ["< {% a(\nGET /\n", /inside a script/],
        ["# c\rGET /a\r", /CR alone/],
        ["GET /a\r###\rGET /b\r", /CR alone/],
        [powerShell(counted(5, "caf├⌐")), /PowerShell re-encoded .* curl -o FILE/],
        ["< HTTP/1.1 200 OK\r\n< A: b\r\n< ", /ended inside a head/],
        ["*   Trying 127.0.0.1:1...\n", /log ends before a request/],
        ["*   Trying 127.0.0.1:1...\n* Failed to connect to a\n", /transfer failed, as the log says: Failed to/],
        ["*   Trying 127.0.0.1:1...\n* SSL certificate problem: a\n", /transfer failed, as the log says: SSL/],
        ["< HTTP/1.1 302 Found\n< Content-Length: 0\n<\n* Could not resolve host: a\n", /transfer failed/],
        [CURL_ERROR + counted(9, "a"), /transfer failed: curl: \(18\)/],
        [counted(99, `a${CURL_ERROR}`), /transfer failed: curl: \(18\)/],
        [`${DECHUNKED}hi${CURL_ERROR}`, /transfer failed: curl: \(18\)/],
        [`${DECHUNKED.padEnd(4096, "x")}${CURL_ERROR}xx`, /transfer failed: curl: \(18\)/],
        [`${HEADING}${METER}${DECHUNKED}x${METER}\ny`, /add -s/],
      ]
    ) assertMatch(read(file).error.reason, cause);
  });
});

describe("inspect reads the output of curl", () => {
  const MARKDOWN = "* a\n> b\n< c\n";
  const ROUTES = {
    "/counted": (response) => response.writeHead(200, { "Content-Length": MARKDOWN.length }).end(MARKDOWN),
    "/moved": (response) => response.writeHead(302, { "Location": "/counted", "Content-Length": 5 }).end("moved"),
    "/to-chunked": (response) => response.writeHead(302, { "Location": "/chunked" }).end("moved"),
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
    "-i /counted /chunked /counted": [[OK + MARKDOWN, `${OK}one\ntwo`, OK + MARKDOWN], /progress meter/],
    "-v /chunked /chunked": [Array(2).fill(["GET /chunked HTTP/1.1|", `${OK}one\ntwo`]).flat(), /curl -v/],
    "-sivL /moved": [["GET /moved HTTP/1.1|", FOUND, COUNTED, OK + MARKDOWN], /curl -v/],
    "-sivL /to-chunked": [["GET /to-chunked HTTP/1.1|", FOUND, "GET /chunked HTTP/1.1|", `${OK}one\ntwo`], /curl -v/],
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

  it("but not with the bar of -#", needs("curl"), async () => {
    for (const command of ["-i -# /counted", "-v -# /counted"]) {
      assertMatch(read(await curl(command)).error.reason, /add -s/);
    }
  });

  it("with a status line straight after the meter", () => {
    assertReads(`${HEADING}${METER}${counted(1, "a")}${METER}\n`, [`${OK}a`], /progress meter/);
  });

  it("with a body that quotes an error of curl", () => {
    const body = `Try again on ${CURL_ERROR}and wait.`;
    assertReads(DECHUNKED + body, [OK + body], /holds an error of curl/);
    assertEquals(notesOf(counted(body.length, body)), "");
  });

  it("with trailers, which follow the data at once", () => {
    const file = "HTTP/1.1 200 OK\r\nTrailer: X-Sum\r\nTransfer-Encoding: chunked\r\n\r\nhiX-Sum: 7\r\n";
    assertReads(file, [`${OK}hi|X-Sum: 7`], /no chunks/);
  });
});
