import { BALANCING } from "./balancing.ts";
import { BANK } from "./bank.ts";
import { CELL_DRIFT } from "./cell-drift.ts";
import { COMMISSIONING } from "./commissioning.ts";
import { CONTACTORS } from "./contactors.ts";
import { CURRENT } from "./current.ts";
import { DATA } from "./data.ts";
import { DEVICES } from "./devices.ts";
import type { Diagnosis } from "./diagnosis.ts";
import { HV } from "./hv.ts";
import { IMPEDANCE } from "./impedance.ts";
import { INSULATION } from "./insulation.ts";
import { RECORDER } from "./recorder.ts";
import { REPORTED } from "./reported.ts";
import { RESTRICTION } from "./restriction.ts";
import { SENSORS } from "./sensors.ts";
import { SITE } from "./site.ts";
import { SOC } from "./soc.ts";
import { withStall } from "./stall.ts";
import { TEMPERATURE } from "./temperature.ts";
import { THERMAL } from "./thermal.ts";
import { TRIP } from "./trip.ts";
import { VOLTAGE } from "./voltage.ts";

/** The one table of diagnoses, in order of number. */
export const DIAGNOSES: readonly Diagnosis[] = [
  ...VOLTAGE,
  ...TEMPERATURE,
  ...CURRENT,
  ...RESTRICTION,
  ...CONTACTORS,
  ...COMMISSIONING,
  ...withStall(DATA),
  ...DEVICES,
  ...INSULATION,
  ...HV,
  ...SENSORS,
  ...THERMAL,
  ...SOC,
  ...BANK,
  ...BALANCING,
  ...CELL_DRIFT,
  ...REPORTED,
  ...IMPEDANCE,
  ...SITE,
  ...RECORDER,
  ...TRIP,
];
