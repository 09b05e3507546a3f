import { at } from "../../numeric/index.ts";
import { type CellLog, integrateCurrent } from "../cell-log.ts";

/** A log, with the state of charge (1 is full) that the fit takes as true in each row. */
export interface CellTest {
  readonly log: CellLog;
  readonly soc: Float64Array;
  readonly startsFull: boolean;
}

const lowestRow = (values: Float64Array): number =>
  values.reduce((lowest, value, row) => (value < at(values, lowest) ? row : lowest), 0);

/** Each test starts full, unless it is plainly a charge from empty. */
export function placeTests(logs: readonly CellLog[], capacityAh: number): CellTest[] {
  const charges = logs.map((log) =>
    (log.ah ?? integrateCurrent(log)).map((chargeAh) => chargeAh / capacityAh),
  );
  const deepest = Math.max(...charges.map((charge) => -at(charge, lowestRow(charge))));
  return logs.map((log, index) => {
    const charge = at(charges, index);
    const gained = charge.reduce((a, b) => Math.max(a, b));
    if (gained < 0.3 || gained < -at(charge, lowestRow(charge)))
      return { log, soc: fromFull(log, charge, capacityAh), startsFull: true };
    // A charge that stops at its voltage limit, as a cold one does early, is not full; one that tapers off is.
    const start = 1 - (tapersOff(log) ? gained : Math.max(gained, deepest));
    return { log, soc: charge.map((value) => start + value), startsFull: false };
  });
}

function tapersOff({ currentA }: CellLog): boolean {
  const peakA = currentA.reduce((a, b) => Math.max(a, b));
  return (currentA.findLast((value) => value > 0.02 * peakA) ?? peakA) < 0.3 * peakA;
}

/**
 * A recharge that ends at the voltage of a full cell, with little current, has filled it whatever the counter says:
 * lead-acid takes more than it gave, and over a slow test a tester's offset adds up. Its count is scaled to close.
 */
function fromFull(log: CellLog, charge: Float64Array, capacityAh: number): Float64Array {
  const turn = lowestRow(charge);
  const [taken, returned] = [-at(charge, turn), at(charge, charge.length - 1) - at(charge, turn)];
  const fullV = log.voltageV.find(Number.isFinite) ?? Number.NaN;
  const refilled = log.voltageV.some(
    (voltageV, row) => row > turn && voltageV >= fullV && at(log.currentA, row) < 0.1 * capacityAh,
  );
  const oneRecharge = charge.every((value, row) => row <= turn || value >= at(charge, row - 1) - 0.001);
  const efficiency = refilled && oneRecharge && taken > 0.3 && returned > 0.7 * taken ? taken / returned : 1;
  let soc = 1;
  return charge.map((value, row) => {
    soc = Math.min(1, soc + (value - at(charge, Math.max(0, row - 1))) * (row > turn ? efficiency : 1));
    return soc;
  });
}
