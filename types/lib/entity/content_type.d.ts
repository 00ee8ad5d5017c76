import { BasicHeader, type Header } from "../header/header.js";
import { type NameValuePair } from "../header/name_value_pair.js";
/**
 * An immutable media type with its parameters.
 */ export declare class ContentType {
  /** `application/json`. */ static readonly APPLICATION_JSON: ContentType;
  /** `application/x-www-form-urlencoded`. */ static readonly APPLICATION_FORM_URLENCODED: ContentType;
  /** `application/octet-stream`. */ static readonly APPLICATION_OCTET_STREAM: ContentType;
  /** `application/xml` in UTF-8. */ static readonly APPLICATION_XML: ContentType;
  /** `text/html` in UTF-8. */ static readonly TEXT_HTML: ContentType;
  /** `text/plain` in UTF-8. */ static readonly TEXT_PLAIN: ContentType;
  /** The `type/subtype`, in lower case. */ readonly mimeType: string;
  /** The parameters, in their own order and case. */ readonly parameters: readonly NameValuePair[];
  private constructor();
  /** Makes a content type from a `type/subtype` and either a charset or parameters. */ static create(mimeType: string, parameters?: string | Readonly<Record<string, string>>): ContentType;
  /** Parses the value of a `Content-Type` header, or throws `ParseError`. */ static parse(value: string): ContentType;
  /** Parses the content type of an entity; `null` if it has none. */ static get(entity: {
    readonly contentType: Header | null;
  } | null): ContentType | null;
  /** The `charset` parameter, as it was spelled. */ get charset(): string | null;
  /** Finds the value of the first parameter of this name, in any case. */ getParameter(name: string): string | null;
  /** Makes a copy with this charset. */ withCharset(charset: string): ContentType;
  /** Makes a copy with these parameters in place of any of the same names. */ withParameters(parameters: Readonly<Record<string, string>>): ContentType;
  /** Formats the value of a `Content-Type` header. */ toString(): string;
  /** Gives the `Content-Type` header, which every entity of this type shares. @internal */ toHeader(): BasicHeader;
}
