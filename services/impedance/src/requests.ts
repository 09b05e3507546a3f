import type { Request } from "@cellwarden/proto";
import type { Reply } from "@cellwarden/runtime";

/** Why a request to sweep or to reset a baseline is not carried out, if it is not. */
export function rejectionOf(
  { cell, baselineOhm, stampS, ttlS }: Request,
  cellCount: number,
  nowS: number,
): Reply | undefined {
  if (!(Math.abs(nowS - stampS) <= ttlS)) return ["expired", "the request came too late"];
  if (cell !== undefined && cell >= cellCount) return ["refused", `the cells are 0 to ${cellCount - 1}`];
  if (baselineOhm !== undefined && !(baselineOhm >= 1e-6 && baselineOhm <= 10))
    return ["refused", "a baseline lies between 1 µΩ and 10 Ω"];
  return undefined;
}
