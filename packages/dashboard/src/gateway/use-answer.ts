import { useEffect, useState } from "preact/hooks";
import { describeFailure, get } from "./request.ts";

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
    get<T>(path, ended.signal).then(
      (value) => setAnswer({ value, subject }),
      (error) => ended.signal.aborted || setAnswer({ problem: describeFailure(error), subject }),
    );
    return () => ended.abort();
  }, [path, version, subject]);
  return answer.subject === subject ? answer : {};
}
