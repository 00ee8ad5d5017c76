// The examples of the HttpCore tutorial give its printed results.
import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as http from "@wirekit/core";
import { scripted } from "./support/peers.ts";
import { bytes } from "./support/wire.ts";

const chars = (value) => new http.CharArrayBuffer(64).append(value);
const { HTTP_1_1 } = http.HttpVersion;

describe("the HttpCore tutorial", () => {
  it("buffers and cursors", () => {
    const line = chars("header:  data ");
    const cursor = new http.ParserCursor(0, line.length);
    cursor.updatePos(line.indexOf(":") + 1);
    assertEquals([line.substringTrimmed(cursor.pos, line.length), `${cursor}`], ["data", "[0>7>14]"]);
  });

  it("line parsing", () => {
    const [line, cursor] = [chars("HTTP/1.1 200"), new http.ParserCursor(0, 12)];
    assertEquals(`${http.BasicLineParser.INSTANCE.parseProtocolVersion(line, cursor)}`, "HTTP/1.1");
    assertEquals(line.substringTrimmed(cursor.pos, cursor.upperBound), "200");
    assertEquals(
      new http.BasicLineParser().parseStatusLine(line.append(" OK"), new http.ParserCursor(0, 15)).reasonPhrase,
      "OK",
    );
  });

  it("line formatting", () => {
    const [line, formatter] = [chars(""), new http.BasicLineFormatter()];
    assertEquals(
      `${formatter.formatRequestLine(line, new http.BasicRequestLine("GET", "/", HTTP_1_1))}`,
      "GET / HTTP/1.1",
    );
    assertEquals(
      `${formatter.formatHeader(line, new http.BasicHeader("Content-Type", "text/plain"))}`,
      "Content-Type: text/plain",
    );
  });

  it("header values", () => {
    const value = chars('name1=value1; param1=p1, name2 = "value2", name3  = value3');
    const cursor = new http.ParserCursor(0, value.length);
    const elements = [1, 2, 3].map(() => new http.BasicHeaderValueParser().parseHeaderElement(value, cursor));
    assertEquals(elements.map(String), ["name1=value1; param1=p1", "name2=value2", "name3=value3"]);
    assertEquals(
      `${new http.BasicHeaderValueFormatter().formatElements(chars(""), elements, true)}`,
      'name1="value1"; param1="p1", name2="value2", name3="value3"',
    );
  });

  it("start lines", () => {
    const request = new http.BasicHttpRequest("GET", "/", HTTP_1_1);
    const { requestLine } = request;
    assertEquals([requestLine.method, requestLine.uri, request.protocolVersion, requestLine].map(String), [
      "GET",
      "/",
      "HTTP/1.1",
      "GET / HTTP/1.1",
    ]);
    const { protocolVersion, statusLine } = new http.BasicHttpResponse(HTTP_1_1, http.HttpStatus.SC_OK, "OK");
    assertEquals([protocolVersion, statusLine.statusCode, statusLine.reasonPhrase, statusLine].map(String), [
      "HTTP/1.1",
      "200",
      "OK",
      "HTTP/1.1 200 OK",
    ]);
  });

  it("headers and their elements", () => {
    const values = ["c1=a; path=/; domain=localhost", 'c2=b; path="/", c3=c; domain="localhost"'];
    const lines = values.map((value) => `Set-Cookie: ${value}`);
    const response = new http.BasicHttpResponse(HTTP_1_1, 200, "OK");
    for (const value of values) response.addHeader("Set-Cookie", value);
    assertEquals([response.getFirstHeader("Set-Cookie"), response.getLastHeader("Set-Cookie")].map(String), lines);
    assertEquals([response.getHeaders("Set-Cookie").length, [...response.headerIterator("Set-Cookie")].map(String)], [
      2,
      lines,
    ]);
    const printed = [...new http.BasicHeaderElementIterator(response.headerIterator("Set-Cookie"))]
      .flatMap(({ name, value, parameters }) => [`${name} = ${value}`, ...parameters.map(String)]);
    assertEquals(printed, ["c1 = a", "path=/", "domain=localhost", "c2 = b", "path=/", "c3 = c", "domain=localhost"]);
  });

  it("entities", async () => {
    const entity = new http.StringEntity("important message", { charset: "utf-8" });
    assertEquals([`${entity.contentType}`, entity.contentLength], ["Content-Type: text/plain; charset=UTF-8", 17]);
    assertEquals([await http.EntityUtils.toString(entity), (await http.EntityUtils.toByteArray(entity)).length], [
      "important message",
      17,
    ]);
  });

  it("session buffers, parsers and writers", async () => {
    const head = "HTTP/1.1 200 OK\r\nContent-Type:  text/plain\r\n\r\n";
    const [input, output, line, socket] = [
      new http.SessionInputBuffer(),
      new http.SessionOutputBuffer(),
      chars(""),
      scripted("hello\r\n"),
    ];
    await input.readLine(line, socket);
    input.feed(bytes(head));
    const response = new http.DefaultHttpResponseParser().parse(input);
    const header = response.getFirstHeader("Content-Type");
    assert(header instanceof http.FormattedHeader);
    assertEquals(`${header.buffer}`, "Content-Type:  text/plain");
    new http.DefaultHttpResponseWriter().write(response, output.writeLine(line));
    await output.flush(socket);
    assertEquals(socket.sent, `hello\r\n${head.replace("  ", " ")}`);
  });
});
