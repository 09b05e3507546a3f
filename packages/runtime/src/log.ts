export interface Log {
  info(message: string): void;
  warn(message: string): void;
}

const REPEAT_AFTER_MS = 10_000;
const MAX_REMEMBERED = 200;

/** Logs to standard error. A warning that keeps coming is written once in ten seconds. */
export function createLog(source: string): Log {
  const warnedAtMs = new Map<string, number>();
  const write = (text: string): void => {
    // Messages quote users' text, which must not start a line or steer the terminal.
    process.stderr.write(`${new Date().toISOString()} ${source}: ${text.replace(/\p{Cc}/gu, " ")}\n`);
  };
  return {
    info: write,
    warn(message: string): void {
      const nowMs = performance.now();
      if (nowMs - (warnedAtMs.get(message) ?? -REPEAT_AFTER_MS) < REPEAT_AFTER_MS) return;
      if (warnedAtMs.size >= MAX_REMEMBERED) warnedAtMs.clear();
      warnedAtMs.set(message, nowMs);
      write(`warning: ${message}`);
    },
  };
}
