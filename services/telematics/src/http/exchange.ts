import type { IncomingMessage, ServerResponse } from "node:http";
import { HistoryUnavailable } from "@cellwarden/history";
import { InputError } from "@cellwarden/input";
import type { z } from "zod";
import type { Caller } from "../access/index.ts";
import { CallError, type CallErrorKind, excerpt } from "../call-error.ts";

const MAX_BODY_BYTES = 4096;

const STATUS: Readonly<Record<CallErrorKind, number>> = {
  invalid: 400,
  unauthenticated: 401,
  forbidden: 403,
  "not-found": 404,
  "too-many": 429,
  unavailable: 503,
  unanswered: 504,
};

export interface Exchange {
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
  readonly query: URLSearchParams;
  readonly caller: Caller;
}

/** By method and path, such as `GET /metrics`. What a handler returns, if anything, is sent as JSON. */
export type Routes = Readonly<Record<string, (exchange: Exchange) => unknown>>;

export function sendJson(response: ServerResponse, status: number, body: unknown): void {
  response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
}

/** Undefined for an internal error, whose message the caller must not see. */
export function statusOf(error: unknown): number | undefined {
  if (error instanceof CallError) return STATUS[error.kind];
  if (error instanceof InputError) return STATUS.invalid;
  return error instanceof HistoryUnavailable ? STATUS.unavailable : undefined;
}

export function checked<T>(schema: z.ZodType<T>, data: unknown): T {
  const result = schema.safeParse(data);
  if (result.success) return result.data;
  const key = result.error.issues[0]?.path.join(".");
  throw new CallError("invalid", key ? `${excerpt(key)} is missing or wrong` : "unexpected keys or content");
}

export async function readJson<T>(request: IncomingMessage, schema: z.ZodType<T>): Promise<T> {
  // A form on another site cannot send this type, and a script there would need a CORS preflight.
  if (!/^application\/json\s*(;|$)/i.test(request.headers["content-type"] ?? "")) {
    throw new CallError("invalid", "the content type must be application/json");
  }
  if (!(Number(request.headers["content-length"]) <= MAX_BODY_BYTES)) {
    throw new CallError("invalid", `a body needs a stated length of at most ${MAX_BODY_BYTES} bytes`);
  }
  const data = await request
    .toArray()
    .then((chunks): unknown => JSON.parse(Buffer.concat(chunks).toString()))
    .catch(() => {
      throw new CallError("invalid", "the body is not valid JSON");
    });
  return checked(schema, data);
}
