export { HttpHost } from "./host.ts";
export { BasicLineFormatter, type LineFormatter } from "./line_formatter.ts";
export { BasicLineParser, type LineParser, type LineParserOptions, type MessageKind } from "./line_parser.ts";
export { HttpMessage } from "./message.ts";
export { BasicHttpRequest } from "./request.ts";
export { BasicHttpResponse } from "./response.ts";
export { BasicRequestLine, BasicStatusLine, type RequestLine, type StatusLine } from "./start_line.ts";
export { getReasonPhrase, HttpStatus } from "./status.ts";
export { HttpVersion, ProtocolVersion } from "./version.ts";
