import type { Command } from "commander";
import { registerAgeing } from "../impedance/ageing.ts";
import { registerCalibrate } from "../impedance/calibrate.ts";
import { registerFit } from "../impedance/fit.ts";
import { registerLive } from "../impedance/live.ts";
import { registerMeasure } from "../impedance/measure.ts";

export function register(program: Command): void {
  const impedance = program
    .command("impedance")
    .description("Measure cell impedance, fit circuits, and follow a string's health");
  registerMeasure(impedance);
  registerFit(impedance);
  registerCalibrate(impedance);
  registerLive(impedance);
  registerAgeing(impedance);
}
