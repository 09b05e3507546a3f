import { type PackInfo, problemOfRestriction, type SendCommandRequest } from "@cellwarden/proto";
import { CallError } from "./call-error.ts";

/** Refuses a malformed command. The supervisor decides whether a well-formed one is safe. */
export function checkCommand(command: SendCommandRequest, pack: PackInfo): void {
  const problem = problemOf(command, pack);
  if (problem) throw new CallError("invalid", problem);
}

function problemOf(
  { action, faultCode, cell, baselineOhm, restriction, reason, check }: SendCommandRequest,
  { cellsInSeries }: PackInfo,
): string | undefined {
  if (action === "unknown") return "the action is missing or not known";
  if (faultCode !== undefined && !/^[\w-]{1,64}$/.test(faultCode)) return "that is not the code of a fault";
  if (check !== undefined && !/^[\w-]{1,64}$/.test(check)) return "that is not the name of a check";
  if (cell !== undefined && !(Number.isInteger(cell) && cell >= 0 && cell < cellsInSeries)) {
    return `the cells are 0 to ${cellsInSeries - 1}`;
  }
  if (baselineOhm !== undefined && !(Number.isFinite(baselineOhm) && baselineOhm > 0)) {
    return "a baseline is a resistance above zero";
  }
  if (!/^\P{Cc}{0,200}$/u.test(reason ?? "")) return "a reason is one line of up to 200 characters";
  if (!/^[\w-]{0,32}$/.test(restriction?.name ?? ""))
    return "a restriction's name is up to 32 letters, digits, - and _";
  if (!/^[ -~]{0,64}$/.test(restriction?.holder ?? "")) return "that is not the name of a holder";
  return action === "restrict" ? problemOfRestriction(restriction) : undefined;
}
