export { HttpHost } from "./host.js";
export { BasicLineFormatter, type LineFormatter } from "./line_formatter.js";
export { BasicLineParser, type LineParser, type LineParserOptions, type MessageKind } from "./line_parser.js";
export { HttpMessage } from "./message.js";
export { BasicHttpRequest } from "./request.js";
export { BasicHttpResponse } from "./response.js";
export { BasicRequestLine, BasicStatusLine, type RequestLine, type StatusLine } from "./start_line.js";
export { getReasonPhrase, HttpStatus } from "./status.js";
export { HttpVersion, ProtocolVersion } from "./version.js";
