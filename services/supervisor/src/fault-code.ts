import { DIAGNOSES } from "./diagnoses/index.ts";

/** A misspelt code must not pass for a fault that is gone. No code at all means every fault. */
export function problemOfCode(code: string | undefined): string | undefined {
  if (code === undefined || DIAGNOSES.some((diagnosis) => diagnosis.code === code)) return undefined;
  return `no fault has the code ${code}; \`cellwarden faults\` lists the active ones`;
}
