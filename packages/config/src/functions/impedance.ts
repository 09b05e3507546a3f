import { isNative } from "../devices/device.ts";
import type { Pack } from "../pack.ts";
import type { Problem } from "../problem.ts";
import type { Section } from "./section.ts";

const REQUEST_ID = 0x400;
function check(pack: Pack): Problem[] {
  const { impedance, cells } = pack;
  const problems: Problem[] = [];
  const refuse = (message: string, ...path: string[]): number =>
    problems.push({ path: ["impedance", ...path], message });
  const disorder = "the warning must lie below the fault";
  if (impedance.enabled && !isNative(pack, "cells"))
    refuse("the impedance relays need the native profile", "enabled");
  if (impedance.warningPercent >= impedance.faultPercent) refuse(disorder, "warningPercent");
  for (const key of ["cells", "simulatedAgeing"] as const) {
    for (const cell of Object.keys(impedance[key]))
      if (Number(cell) >= cells.inSeries) refuse(`the cells are 0 to ${cells.inSeries - 1}`, key, cell);
  }
  for (const [cell, own] of Object.entries(impedance.cells)) {
    const { warningPercent, faultPercent } = { ...impedance, ...own };
    if (warningPercent >= faultPercent) refuse(disorder, "cells", cell);
  }
  return problems;
}

export const impedanceSection: Section = {
  check,
  boards: ({ impedance }) => (impedance.enabled ? ["proto/boards/impedance.yaml"] : []),
  transmits: ({ impedance }) => (impedance.enabled ? [REQUEST_ID] : []),
};
