import { BalancerFrames } from "@cellwarden/can/native";
import { isNative } from "../devices/device.ts";
import type { Pack } from "../pack.ts";
import type { Problem } from "../problem.ts";
import type { Section } from "./section.ts";

const COMMAND_IDS = [0x280, 0x281];

const hasBoard = (pack: Pack): boolean => pack.balancing.hardware !== "none";

function check(pack: Pack): Problem[] {
  const { balancing, cells } = pack;
  const { hardware, startSpreadV, stopSpreadV } = balancing;
  const problems: Problem[] = [];
  const refuse = (key: keyof typeof balancing, message: string): void => {
    problems.push({ path: ["balancing", key], message });
  };
  if (startSpreadV <= stopSpreadV)
    refuse("startSpreadV", `${startSpreadV} must be above stopSpreadV, which is ${stopSpreadV}`);
  if (hasBoard(pack) && !isNative(pack, "cells"))
    refuse("hardware", "only a pack with the native profile can be balanced");
  if (hardware !== "flyback") return problems;
  if (cells.inSeries % cells.perModule !== 0)
    refuse(
      "hardware",
      `a flyback needs equal modules, but cells.perModule, ${cells.perModule}, does not divide ${cells.inSeries} cells`,
    );
  const windings = { cellTransformer: cells.perModule, moduleTransformer: cells.inSeries / cells.perModule };
  for (const key of ["cellTransformer", "moduleTransformer"] as const) {
    if ((balancing[key]?.turnsRatio ?? 0) >= windings[key])
      refuse(
        key,
        `turnsRatio must be below the number of secondaries, ${windings[key]}, or all energy returns to the stack`,
      );
  }
  return problems;
}

export const balancingSection: Section = {
  check,
  boards: (pack) => (hasBoard(pack) ? [BalancerFrames.PROFILE] : []),
  transmits: (pack) => (hasBoard(pack) && pack.mode === "control" ? COMMAND_IDS : []),
};
