import { type CharArrayBuffer, isWhitespace } from "../buffer/char_array_buffer.ts";
import { BasicNameValuePair } from "./name_value_pair.ts";
import { BACKSLASH, COMMA, EQUALS, QUOTE, SEMICOLON, SPACE, tableOf } from "./syntax.ts";

const LESS_THAN = 0x3c;
const GREATER_THAN = 0x3e;

/** What can end a run of ordinary characters. */
const SPECIAL = /* @__PURE__ */ tableOf(/[ \t\r\n",;=]/);

/** The grammar of header values. It accepts any text: what is malformed is read as plain characters. */
export class ValueReader {
  at: number;
  /** The character that ended the last word: `=`, `;`, `,`, or 0 for the end of the text. */
  stop = 0;
  #text: string | CharArrayBuffer;
  #end: number;

  constructor(text: string | CharArrayBuffer, at = 0, end: number = text.length) {
    this.#text = text;
    this.at = at;
    this.#end = end;
  }

  /** Reads `name` or `name=value`, and the delimiter after it. */
  pair(): BasicNameValuePair {
    const name = this.word(true);
    return new BasicNameValuePair(name, this.stop === EQUALS ? this.word(false) : null);
  }

  /** Reads pairs up to and including a comma, leaving out empty ones. */
  parameters(): BasicNameValuePair[] {
    let parameters: BasicNameValuePair[] | undefined;
    do {
      const pair = this.pair();
      if (pair.name === "" && pair.value === null) continue;
      // Most lists hold one pair, and a push to an empty array allocates room for 17.
      if (parameters) parameters.push(pair);
      else parameters = [pair];
    } while (this.stop === SEMICOLON);
    return parameters ?? [];
  }

  /**
   * Reads a name or a value, and the delimiter after it. Inner whitespace shrinks to one space.
   *
   * A value loses its quotes. A name keeps its quotes, which are part of an entity tag. A name that starts with `<uri>`
   * keeps that URI whole.
   */
  word(isName: boolean): string {
    const text = this.#text;
    const end = this.#end;
    let word = "";
    let spaced = false;
    let at = this.at;
    while (at < end) {
      const code = text.charCodeAt(at);
      if (code === COMMA || code === SEMICOLON || code === EQUALS && isName) {
        this.stop = code;
        this.at = at + 1;
        return word;
      }
      const start = at++;
      if (code <= SPACE && isWhitespace(code)) {
        spaced = word !== "";
        continue;
      }
      if (spaced) word += " ";
      spaced = false;
      if (code === QUOTE) {
        const content = this.#quoted(at);
        at = this.at;
        word += isName ? text.substring(start, at) : content;
      } else {
        at = code === LESS_THAN && isName && word === "" ? this.#uriEnd(at) : this.#runEnd(at);
        word += text.substring(start, at);
      }
    }
    this.stop = 0;
    this.at = end;
    return word;
  }

  #runEnd(at: number): number {
    for (const text = this.#text, end = this.#end; at < end; at++) {
      const code = text.charCodeAt(at);
      if (code <= 0xff && SPECIAL[code] === 1) break;
    }
    return at;
  }

  /** Stops at a character that no URI holds, so that many unclosed brackets still take linear time. */
  #uriEnd(start: number): number {
    for (let at = start; at < this.#end; at++) {
      const code = this.#text.charCodeAt(at);
      if (code === GREATER_THAN) return at + 1;
      if (code <= SPACE || code === QUOTE || code === LESS_THAN) break;
    }
    return start;
  }

  /** Unescapes from just after an opening quote, and moves past the closing one. */
  #quoted(start: number): string {
    const text = this.#text;
    let content = "";
    let at = start;
    for (; at < this.#end; at++) {
      const code = text.charCodeAt(at);
      if (code === QUOTE) break;
      if (code === BACKSLASH && at + 1 < this.#end) {
        content += text.substring(start, at);
        start = ++at;
      }
    }
    this.at = Math.min(at + 1, this.#end);
    return content + text.substring(start, at);
  }
}
