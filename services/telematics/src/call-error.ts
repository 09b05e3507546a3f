/** Each transport has a status for each of these. */
export type CallErrorKind =
  "invalid" | "unauthenticated" | "forbidden" | "not-found" | "too-many" | "unavailable" | "unanswered";

/** Why a call was not served, in words that the caller may see. */
export class CallError extends Error {
  override readonly name = "CallError";
  readonly kind: CallErrorKind;

  constructor(kind: CallErrorKind, message: string) {
    super(message);
    this.kind = kind;
  }
}

const MAX_QUOTED = 100;

/** A caller's text, made short and plain enough for a message or the record. */
export function excerpt(text: string): string {
  return text.slice(0, MAX_QUOTED).replace(/[^\w.-]/g, "?");
}
