import { type Pack, packInfo } from "@cellwarden/config";
import { scaleFor } from "./points.ts";

export const PERCENT = -1;
export const CELSIUS = -1;

// Each range reaches this far beyond the pack's limit, so that values during a fault still fit.
const HEADROOM = 1.1;

type Quantity = "ah" | "wh" | "ratedW" | "packV" | "moduleV" | "cellV" | "currentA" | "limitA" | "powerW";

/** Scale factors come from the pack file alone, so a client may read them once. */
export function scalesOf(pack: Pack): Record<Quantity, number> {
  const { cells, limits } = pack;
  const { nominalVoltageV } = packInfo(pack);
  const ratingA = Math.max(limits.chargeCurrentA, limits.dischargeCurrentA);
  return {
    ah: scaleFor(cells.capacityAh, "uint16"),
    wh: scaleFor(cells.capacityAh * nominalVoltageV, "uint16"),
    ratedW: scaleFor(ratingA * nominalVoltageV, "uint16"),
    packV: scaleFor(HEADROOM * limits.packMaxV, "uint16"),
    moduleV: scaleFor(HEADROOM * cells.perModule * limits.cellMaxV, "uint16"),
    cellV: scaleFor(HEADROOM * limits.cellMaxV, "uint16"),
    currentA: scaleFor(HEADROOM * limits.shortCircuitA, "int16"),
    limitA: scaleFor(ratingA, "uint16"),
    powerW: scaleFor(limits.shortCircuitA * limits.packMaxV, "int16"),
  };
}
