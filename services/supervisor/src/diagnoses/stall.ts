import type { Measurements } from "../measurements.ts";
import type { Stall } from "../stalls.ts";
import type { Diagnosis } from "./diagnosis.ts";

type LastSeen = (stampS: Measurements["stampS"]) => number;

/** The diagnoses that a stall of the gateway sets off with no fault in the pack, and the stamp of each one's data. */
const SYMPTOMS: Readonly<Record<string, LastSeen>> = {
  "measurements-stale": ({ fast, current }) => Math.min(fast, current),
  "cells-stale": ({ cells }) => cells,
  "temperatures-stale": ({ temperatures }) => temperatures,
  "controller-stale": ({ controller }) => controller,
  "lease-lapsed": ({ clock }) => clock,
};

// A stall counts from when the next tick or heartbeat was due, so it measures less than the silence that it made.
const LEAST_SHARE = 1 / 3;
// For a backlog to drain, and for the controller to report its lapse.
const RECOVERY_S = 0.5;

/** The stall that explains a symptom: a long and recent one, which began while the data was still fresh. */
function stallBehind({ code, detectS }: Diagnosis, measurements: Measurements): Stall | undefined {
  const { pack, nowS, stalls, stampS } = measurements;
  const limitS = detectS?.(pack) ?? 0;
  const lastSeenS = SYMPTOMS[code]?.(stampS) ?? Number.NEGATIVE_INFINITY;
  return stalls.findLast(
    ({ fromS, toS }) =>
      toS - fromS >= LEAST_SHARE * limitS && nowS - toS <= limitS + RECOVERY_S && fromS - lastSeenS <= limitS,
  );
}

/**
 * Adds `gateway-stalled`, which is raised in place of a symptom that a stall explains. So the contactors open no
 * later than they would have, and a board that is still silent afterwards gets its own diagnosis then.
 */
export function withStall(diagnoses: readonly Diagnosis[]): Diagnosis[] {
  const symptoms = diagnoses.filter(({ code }) => code in SYMPTOMS);
  const unlessStalled = (diagnosis: Diagnosis): Diagnosis => ({
    ...diagnosis,
    check(measurements, isActive, control) {
      const result = diagnosis.check(measurements, isActive, control);
      return result && !isActive && stallBehind(diagnosis, measurements) ? false : result;
    },
  });
  const stalled: Diagnosis = {
    number: 59,
    code: "gateway-stalled",
    severity: "critical",
    reaction: "open-now",
    guardsControl: true,
    source: "clock",
    debounceS: 0,
    when: "data went stale or the lease lapsed while the supervisor did not run, or did not hear the bridge",
    summary: "The gateway stalled",
    advice:
      "Look for what held up the host, the bridge or NATS, and run `cellwarden doctor`. Then close again.",
    detectS: ({ timing }) => timing.staleS.fast,
    check(measurements, _isActive, control) {
      if (measurements.stalls.length === 0) return false;
      for (const symptom of symptoms) {
        const stall = symptom.check(measurements, false, control) && stallBehind(symptom, measurements);
        if (stall)
          return { detail: `the safety path was held up for ${(stall.toS - stall.fromS).toFixed(1)} s` };
      }
      return false;
    },
  };
  return [...diagnoses.map((each) => (symptoms.includes(each) ? unlessStalled(each) : each)), stalled];
}
