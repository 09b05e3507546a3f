import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { type LogOptions, readLog } from "@cellwarden/can/log";
import { scratchFolder } from "./command.ts";

export async function readWholeLog(file: string, options: Partial<LogOptions> = {}) {
  const problems: string[] = [];
  const log = readLog(file, { ...options, onProblem: (message) => problems.push(message) });
  const frames = [];
  for await (const batch of log) frames.push(...batch);
  return { frames, problems, summary: log.summary };
}

/** Saves content under a name that gives no hint of its format. */
export function saveLog(content: string | Buffer) {
  const file = join(scratchFolder(), "log");
  writeFileSync(file, content);
  return file;
}

/** A frame with the keys that `can decode --json` prints. */
export function plainFrame({ timeS, id, extended, fd, remote, error, data }) {
  return { t: timeS, id, extended, fd, remote, error, data: Buffer.from(data).toString("hex") };
}
