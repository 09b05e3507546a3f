export interface Log {
  info(message: string): void;
  warn(message: string): void;
}

/** From the least to the most serious. */
export const LOG_LEVELS = ["info", "warning", "error"] as const;
export const LOG_FORMATS = ["text", "json"] as const;

export type LogLevel = (typeof LOG_LEVELS)[number];

/** One line of the log, with the keys that it has as JSON. */
export interface LogEntry {
  readonly time: string;
  readonly level: LogLevel;
  readonly source: string;
  readonly message: string;
  readonly pack?: string;
  readonly event?: string;
  readonly code?: string;
  readonly phase?: string;
}

export interface LogStyle {
  readonly logLevel: LogLevel;
  readonly logFormat: (typeof LOG_FORMATS)[number];
}

export type LogSink = (entry: LogEntry) => void;

const REPEAT_AFTER_MS = 10_000;
const MAX_REMEMBERED = 200;

let sink = standardErrorSink({ logLevel: "info", logFormat: "text" });

/** Chooses where all logs of this process go. */
export function setLogSink(chosen: LogSink): void {
  sink = chosen;
}

export function standardErrorSink({ logLevel, logFormat }: LogStyle): LogSink {
  return (entry) => {
    if (LOG_LEVELS.indexOf(entry.level) < LOG_LEVELS.indexOf(logLevel)) return;
    process.stderr.write(`${logFormat === "json" ? JSON.stringify(entry) : asText(entry)}\n`);
  };
}

function asText({ time, level, source, message, pack, code }: LogEntry): string {
  const parts = [source, level === "info" ? undefined : level, pack, code, message];
  const text = parts.filter((part) => part !== undefined).join(": ");
  // Messages quote users' text, which must not start a line or steer the terminal.
  return `${time} ${text.replace(/\p{Cc}/gu, " ")}`;
}

/** The time is now, unless the entry has one. */
export function writeLog(entry: Omit<LogEntry, "time"> & Partial<LogEntry>): void {
  sink({ time: new Date().toISOString(), ...entry });
}

/** A warning that keeps coming is written once in ten seconds. */
export function createLog(source: string): Log {
  const warnedAtMs = new Map<string, number>();
  return {
    info: (message) => writeLog({ level: "info", source, message }),
    warn(message: string): void {
      const nowMs = performance.now();
      if (nowMs - (warnedAtMs.get(message) ?? -REPEAT_AFTER_MS) < REPEAT_AFTER_MS) return;
      if (warnedAtMs.size >= MAX_REMEMBERED) warnedAtMs.clear();
      warnedAtMs.set(message, nowMs);
      writeLog({ level: "warning", source, message });
    },
  };
}
