import { readdirSync, readFileSync } from "node:fs";

const read = (pid: number, name: string) => {
  try {
    return readFileSync(`/proc/${pid}/${name}`, "latin1");
  } catch {
    return "";
  }
};

export const childrenOf = (pid: number) =>
  readdirSync("/proc")
    .map(Number)
    .filter((each) => Number(read(each, "stat").split(") ").at(-1)?.split(" ")[1]) === pid);

/** The child whose command line has this text. */
export const childOf = (pid: number, text: string) =>
  childrenOf(pid).find((child) => read(child, "cmdline").includes(text));

export const safetyPathOf = (gatewayPid: number) => childOf(gatewayPid, "safety-path");

/** A zombie has ended, though nobody has collected it. */
export const isAlive = (pid: number) => /^State:\s+[^Z\s]/m.test(read(pid, "status"));

/** Memory that is shared with other processes counts in proportion. */
export const proportionalMb = (pid: number) =>
  Number(/^Pss:\s+(\d+)/m.exec(read(pid, "smaps_rollup"))?.[1]) * 1024e-6;
