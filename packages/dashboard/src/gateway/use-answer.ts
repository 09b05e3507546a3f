import { useEffect, useState } from "preact/hooks";
import { describeFailure, get, Refusal } from "./request.ts";

const BUSY = { status: 429, againAfterMs: 1500 };

export interface Answer<T> {
  readonly value?: T;
  readonly problem?: string;
}

/** Asks again when the path or `version` changes. An answer is kept for as long as `subject` stays the same. */
export function useAnswer<T>(path: string | undefined, version: unknown, subject = path): Answer<T> {
  const [answer, setAnswer] = useState<Answer<T> & { subject?: string }>({});
  useEffect(() => {
    if (path === undefined) return undefined;
    const ended = new AbortController();
    const ask = (): Promise<void> =>
      get<T>(path, ended.signal).then(
        (value) => setAnswer({ value, subject }),
        (error) => {
          // Two pages that open together ask more questions than the history takes at once.
          if (error instanceof Refusal && error.status === BUSY.status) setTimeout(ask, BUSY.againAfterMs);
          else if (!ended.signal.aborted) setAnswer({ problem: describeFailure(error), subject });
        },
      );
    ask();
    return () => ended.abort();
  }, [path, version, subject]);
  return answer.subject === subject ? answer : {};
}
