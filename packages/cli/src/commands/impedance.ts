import type { Command } from "commander";
import { registerCalibrate } from "../impedance/calibrate.ts";
import { registerFit } from "../impedance/fit.ts";
import { registerMeasure } from "../impedance/measure.ts";

export function register(program: Command): void {
  const impedance = program.command("impedance").description("Measure and fit cell impedance");
  registerMeasure(impedance);
  registerFit(impedance);
  registerCalibrate(impedance);
}
