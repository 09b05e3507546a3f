import type { Finding } from "@cellwarden/proto";

/** What the recorder sees of the place where one pack's records go. */
export interface Storage {
  /** Of the data folder's disk; absent when that cannot be told. */
  readonly freeMegabytes?: number;
  /** Why records are not being stored, and for how long that has been so. */
  readonly failure?: { readonly cause: string; readonly forS: number };
}

// A cluster that has lost a server takes up to about ten seconds to choose new leaders.
const FAILING_FOR_S = 15;

export function isShortOfRoom({ freeMegabytes }: Storage, reserveMegabytes: number): boolean {
  return freeMegabytes !== undefined && freeMegabytes <= reserveMegabytes;
}

export function judgeStorage(storage: Storage, reserveMegabytes: number): Finding[] {
  const { freeMegabytes, failure } = storage;
  const findings: Finding[] = [];
  if (isShortOfRoom(storage, reserveMegabytes)) {
    findings.push({ code: "disk-full", detail: `${freeMegabytes?.toFixed(0)} MB are free` });
  }
  if (failure && failure.forS >= FAILING_FOR_S)
    findings.push({ code: "not-recording", detail: failure.cause });
  return findings;
}
