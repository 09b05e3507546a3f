import { InputError } from "@cellwarden/input";
import type { CellLog } from "../cell-log.ts";
import type { CellLogOptions, CellTable } from "./columns.ts";
import { currentSignOf } from "./current-sign.ts";
import { looksUnsigned, signByState, signedByState } from "./direction.ts";

const UNSIGNED = "the current is never negative, yet the voltage both rises and falls under it";

/** The current, positive into the cell. The states, the user's flag and the voltage decide, in that order. */
export function signedCurrent(
  log: CellLog,
  { columns: { state }, file }: CellTable,
  capacityAh: number,
  flag: CellLogOptions["currentSign"],
): { currentA: Float64Array; isByState?: true; warning?: string | undefined } {
  const byState = state && signedByState(log.currentA, state);
  if (byState) {
    const warning =
      flag && "the current has no sign, so the states give it one and --current-sign is not used";
    return { currentA: byState, isByState: true, warning };
  }
  const isUnsigned = looksUnsigned(log, capacityAh);
  if (isUnsigned && !flag) {
    const advice =
      "name the column that says charge or discharge with --state-column or, if the current does flow one way, give --current-sign";
    throw new InputError(`${UNSIGNED}; ${advice}`, { file });
  }
  const byVoltage = currentSignOf(log, capacityAh);
  const isOpen = byVoltage === "unclear" || byVoltage === "idle";
  const seen = (isOpen && state && signByState(log.currentA, state)) || byVoltage;
  return {
    currentA:
      (flag ?? seen) === "discharge-positive" ? log.currentA.map((currentA) => -currentA) : log.currentA,
    warning: isUnsigned ? UNSIGNED : signWarning(seen, flag),
  };
}

function signWarning(
  seen: ReturnType<typeof currentSignOf>,
  flag: CellLogOptions["currentSign"],
): string | undefined {
  if (seen === "idle" || seen === (flag ?? "charge-positive")) return undefined;
  if (seen === "unclear")
    return flag
      ? undefined
      : "the voltage does not show the current's sign, so positive is taken as charging; --current-sign settles it";
  return flag
    ? `the current's sign looks reversed: the voltage says ${seen}, but --current-sign says ${flag}`
    : "the current's sign is reversed (discharge is positive), and was turned round; --current-sign settles it";
}
