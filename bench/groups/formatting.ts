import * as contentType from "content-type";
import fastContentType from "fast-content-type-parse";
import { validateHeaderName, validateHeaderValue } from "node:http";
import {
  BasicHeaderValueFormatter,
  BasicHeaderValueParser,
  BasicHttpRequest,
  BasicLineFormatter,
  ContentType,
  MessageEncoder,
} from "@wirekit/core";
import { type Group, touch } from "../group.ts";
import { browserHeaders, hundred, requestText } from "./samples.ts";

const headerLists: [string, string][][] = JSON.parse(JSON.stringify(hundred(browserHeaders)));
const requests = headerLists.map((headers, id) => new BasicHttpRequest("GET", `/items/${id}`).addHeaders(headers));
const [textEncoder, encoder] = [new TextEncoder(), new MessageEncoder()];

const head: Group = {
  name: "100 10-header heads to bytes",
  target: 1,
  peers: {
    "concatenation, unvalidated": () =>
      headerLists.map((headers, id) => textEncoder.encode(requestText(requests[id].uri, headers))),
  },
  ours: { MessageEncoder: () => requests.map((request) => encoder.head(request)) },
};

const types: string[] = JSON.parse(
  JSON.stringify(hundred((id) =>
    [
      `application/json`,
      `text/html; charset=utf-8`,
      `multipart/form-data; boundary=----Boundary${id}`,
      `application/vnd.v${id}+json; charset=utf-8; profile="a b"`,
    ][id % 4]
  )),
);

function total<T>(inputs: T[], measure: (input: T) => number): () => number {
  return () => {
    let sum = 0;
    for (const input of inputs) sum += measure(input);
    return sum;
  };
}

const parseType: Group = {
  name: "100 Content-Types parsed",
  target: 1,
  peers: {
    "content-type": total(types, (text) => {
      const { type, parameters } = contentType.parse(text);
      return touch(type) + touch(parameters.charset ?? "");
    }),
    "fast-content-type-parse": total(types, (text) => {
      const { type, parameters } = fastContentType.parse(text);
      return touch(type) + touch(parameters.charset ?? "");
    }),
  },
  ours: {
    ContentType: total(types, (text) => {
      const { mimeType, charset } = ContentType.parse(text);
      return touch(mimeType) + touch(charset ?? "");
    }),
  },
};

const reformatType: Group = {
  name: "100 Content-Types parsed and formatted",
  target: 1,
  peers: { "content-type": total(types, (text) => touch(contentType.format(contentType.parse(text)))) },
  ours: { ContentType: total(types, (text) => touch(ContentType.parse(text).toString())) },
};

const [peerElements, elements] = [
  types.map((text) => contentType.parse(text)),
  types.map((text) => BasicHeaderValueParser.parseHeaderElement(text)),
];

const valueFormatter: Group = {
  name: "100 header elements formatted",
  peers: { "content-type": total(peerElements, (parsed) => touch(contentType.format(parsed))) },
  ours: {
    BasicHeaderValueFormatter: total(
      elements,
      (element) => touch(BasicHeaderValueFormatter.formatHeaderElement(element)),
    ),
  },
};

const lines = requests.slice(0, 10).flatMap((request) => request.headers);

const lineFormatter: Group = {
  name: "100 header lines formatted",
  peers: {
    "node:http checks and concatenation": total(
      lines,
      ({ name, value }) => (validateHeaderName(name), validateHeaderValue(name, value), touch(`${name}: ${value}`)),
    ),
  },
  ours: { BasicLineFormatter: total(lines, (header) => touch(BasicLineFormatter.formatHeader(header))) },
};

export const formattingGroups: Group[] = [head, parseType, reformatType, valueFormatter, lineFormatter];
