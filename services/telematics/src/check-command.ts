import type { PackInfo, SendCommandRequest } from "@cellwarden/proto";
import { CallError } from "./call-error.ts";

/** Refuses a malformed command. The supervisor decides whether a well-formed one is safe. */
export function checkCommand(command: SendCommandRequest, pack: PackInfo): void {
  const problem = problemOf(command, pack);
  if (problem) throw new CallError("invalid", problem);
}

function problemOf(
  { action, faultCode, cell, baselineOhm }: SendCommandRequest,
  { cellsInSeries }: PackInfo,
): string | undefined {
  if (action === "unknown") return "the action is missing or not known";
  if (faultCode !== undefined && !/^[\w-]{1,64}$/.test(faultCode)) return "that is not the code of a fault";
  if (cell !== undefined && !(Number.isInteger(cell) && cell >= 0 && cell < cellsInSeries)) {
    return `the cells are 0 to ${cellsInSeries - 1}`;
  }
  if (baselineOhm !== undefined && !(Number.isFinite(baselineOhm) && baselineOhm > 0)) {
    return "a baseline is a resistance above zero";
  }
  return undefined;
}
