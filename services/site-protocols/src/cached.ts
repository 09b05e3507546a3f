// The period of the supervisor's reports.
const KEEP_MS = 200;

/** Builds an answer when it is first asked for and keeps it briefly, so that a flood of requests builds few. */
export function cached<T>(build: () => T): () => T {
  let kept: { value: T; atMs: number } | undefined;
  return () => {
    if (!kept || performance.now() - kept.atMs > KEEP_MS) kept = { value: build(), atMs: performance.now() };
    return kept.value;
  };
}
