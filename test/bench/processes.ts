import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Live } from "../support/live.ts";

/** The time that all of a process's threads have run. Linux counts it in hundredths of a second. */
export function cpuS(pid: number): number {
  const fields = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ");
  return (Number(fields[11]) + Number(fields[12])) / 100;
}

export function residentMb(pid: number): number {
  return Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1]) * 1024e-6;
}

/** Runs a job with a scratch folder and processes that are all gone afterwards. */
export async function withLive<T>(job: (live: Live, folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), "cellwarden-bench-"));
  const live = new Live();
  try {
    return await job(live, folder);
  } finally {
    await live.end();
    rmSync(folder, { recursive: true, force: true, maxRetries: 20 });
  }
}

/** A length of run that `CELLWARDEN_BENCH_MINUTES` can shorten, for a quick look. */
export const minutes = (usual: number): number => Number(process.env.CELLWARDEN_BENCH_MINUTES ?? usual);

export const whole = (value: number): string => Math.round(value).toLocaleString("en-US");
