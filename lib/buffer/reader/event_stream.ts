/** The public members of a Node stream that reading needs. */
export interface EventStream {
  read(): ArrayBufferView | null;
  on(event: string, listener: (error?: unknown) => void): unknown;
  removeListener?(event: string, listener: (error?: unknown) => void): unknown;
  resume?(): unknown;
  destroy(): unknown;
  destroySoon?(): unknown;
  readonly readableEnded?: boolean;
  readonly destroyed?: boolean;
  readonly errored?: unknown;
  readonly writableLength?: number;
  readonly httpVersion?: string;
  readonly method?: string | null;
  readonly statusCode?: number | null;
}

/** Tells whether `source` has the shape of a Node stream. */
export function isEventStream(source: object): source is EventStream {
  return ["read", "on", "destroy"].every((name) => typeof Reflect.get(source, name) === "function");
}
