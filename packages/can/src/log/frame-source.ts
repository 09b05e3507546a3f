import type { LogFrame, StampKind } from "./log-format.ts";

export type Batches = Iterable<LogFrame[]>;

/** Turns a log's bytes into frames, whether they are lines of text or binary records. */
export interface FrameSource {
  /** Undefined until the bytes have proved to be a log. */
  readonly format: { readonly name: string; readonly stamps: StampKind } | undefined;
  /** What the log is made of, and how many of those could not be read. */
  readonly part: "line" | "record";
  readonly badParts: number;
  /** Where reading has got to, if the log has lines. */
  readonly nextLine?: number;
  /** The frames that this chunk completes, in batches of a bounded size. */
  push(chunk: Buffer): Batches | Promise<Batches>;
  end(): Batches | Promise<Batches>;
}

/** Nothing more can be read. All that came before the damage has been delivered. */
export class BrokenLog extends Error {}

export type OnProblem = (message: string) => void;
