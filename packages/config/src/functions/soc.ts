import { dirname, resolve } from "node:path";
import { type CellModel, readCellModel } from "@cellwarden/battery/soc";
import { CHOPPER_PROFILE } from "@cellwarden/can/native";
import { messageOf } from "@cellwarden/input";
import { isNative } from "../devices/device.ts";
import type { Pack } from "../pack.ts";
import type { Problem } from "../problem.ts";
import type { Section } from "./section.ts";

interface ModelChoice extends Pick<Pack, "file"> {
  readonly cells: Pick<Pack["cells"], "chemistry">;
  readonly soc: Pick<Pack["soc"], "model">;
}

/** The model of the pack's cells, at the size at which it was fitted. */
export function cellModelOf({ soc, cells, file }: ModelChoice): CellModel {
  return readCellModel(soc.model === undefined ? cells.chemistry : resolve(dirname(file), soc.model));
}

export function modelProblemOf(pack: ModelChoice): string | undefined {
  // A fit cannot tell these apart by their voltages, and calls them all NMC.
  const family = (chemistry: string): string => chemistry.replace(/nca|lmo/, "nmc");
  try {
    const { chemistry } = cellModelOf(pack);
    if (family(chemistry) === family(pack.cells.chemistry)) return undefined;
    return `this model is of ${chemistry} cells, but the pack's are ${pack.cells.chemistry}`;
  } catch (error) {
    return messageOf(error);
  }
}

function check(pack: Pack): Problem[] {
  const problems: Problem[] = [];
  const message = pack.soc.model === undefined ? undefined : modelProblemOf(pack);
  if (message) problems.push({ path: ["soc", "model"], message });
  if (pack.soc.chopper && !isNative(pack, "cells"))
    problems.push({
      path: ["soc", "chopper"],
      message: "only a pack with the native profile can have this board",
    });
  return problems;
}

export const socSection: Section = { check, boards: ({ soc }) => (soc.chopper ? [CHOPPER_PROFILE] : []) };
