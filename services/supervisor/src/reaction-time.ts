import type { Pack } from "@cellwarden/config";
import type { Severity } from "@cellwarden/proto";
import type { Diagnosis } from "./diagnoses/diagnosis.ts";

/** The longest time between two samples of the data that a diagnosis runs on. */
function samplePeriodS({ source }: Diagnosis, { timing }: Pack): number {
  if (source === "clock") return 0;
  return timing.periodS[source === "controller" || source === "current" ? "fast" : source];
}

/** A debounce always spans two samples, so that one bad sample trips nothing however slow the pack is. */
export function debounceOf(diagnosis: Diagnosis, pack: Pack): number {
  const { debounceS } = diagnosis;
  return Math.max(
    typeof debounceS === "number" ? debounceS : debounceS(pack),
    2 * samplePeriodS(diagnosis, pack),
  );
}

export function severityOf(diagnosis: Diagnosis, { mode }: Pack): Severity {
  const isDowngraded = mode === "monitor" && diagnosis.severity === "critical" && diagnosis.guardsControl;
  return isDowngraded ? "warning" : diagnosis.severity;
}

/** The longest time from a lasting cause to the fault being on the bus. */
export function raisedWithinS(diagnosis: Diagnosis, pack: Pack): number {
  const { timing } = pack;
  const waitS = (diagnosis.detectS?.(pack) ?? 0) + debounceOf(diagnosis, pack);
  return waitS + samplePeriodS(diagnosis, pack) + timing.commandS;
}

/** The longest time from a lasting cause to the reaction's command, at a current below the break rating. */
export function reactsWithinS(diagnosis: Diagnosis, pack: Pack): number {
  const waitsForCurrent = diagnosis.reaction === "open" && pack.contactors;
  return (
    raisedWithinS(diagnosis, pack) + (waitsForCurrent ? waitsForCurrent.openWaitS + pack.timing.commandS : 0)
  );
}
