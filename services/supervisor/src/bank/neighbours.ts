import { flowThresholdA, type Pack } from "@cellwarden/config";
import type { Finding } from "@cellwarden/proto";
import { type Direction, flowOf } from "../direction.ts";

export const STOP = "emergency-stop";

/** The faults of one string that open every string of its bank, the most urgent first. */
export const SHARED_HAZARDS = [
  STOP,
  "thermal-runaway",
  "short-circuit",
  "insulation-fault",
  "negative-welded",
  "precharge-welded",
  "positive-welded",
  "current-while-open",
  "opened-above-break-rating",
] as const;

/** The rest of a bank, as one string's supervisor knows it at one instant. */
export interface Neighbours {
  /** The other strings that are connected. A number is undefined unless it is fresh. */
  readonly onLink: readonly { readonly pack: Pack; readonly voltageV?: number; readonly currentA?: number }[];
  /** What each other string reads on the link, whether it is connected or not. */
  readonly linkReadingsV: readonly number[];
  /** Those too whose part the load may not have shed yet. */
  readonly latelyOnLink: readonly Pack[];
  readonly hazards: readonly (Finding & { readonly packId: string })[];
  /** Why it is not this string's turn to join. */
  readonly turnInhibit: string | undefined;
  /** The string that tests the link's insulation in this one's place. */
  readonly insulationTester: string | undefined;
  /** Also for as long as this string needs to get a result of its own again. */
  readonly isInsulationLeftToOthers: boolean;
  /** What the bank service says of this string. Undefined once that service is lost. */
  readonly findings: readonly Finding[] | undefined;
}

/** What the load or the charger makes flow this way through all strings together, less their sensors' offsets. */
export function loadFlowA(direction: Direction, ownA: number, bank: Neighbours | undefined): number {
  return (bank?.onLink ?? []).reduce(
    (sum, { pack, currentA = 0 }) => sum + flowOf(direction, currentA) - flowThresholdA(pack),
    flowOf(direction, ownA),
  );
}

/** The part of a string's flow that the load answers for. The rest circulates, and no limit can stop it. */
export function drawnA(direction: Direction, ownA: number, bank: Neighbours | undefined): number {
  return Math.min(flowOf(direction, ownA), loadFlowA(direction, ownA, bank));
}
