import { choicesSchema } from "@cellwarden/can/profile";
import { z } from "zod";
import { balancingSchema } from "./sections/balancing.ts";
import { cellsSchema } from "./sections/cells.ts";
import { contactorsSchema } from "./sections/contactors.ts";
import { devicesSchema } from "./sections/devices.ts";
import { hvSchema } from "./sections/hv.ts";
import { impedanceSchema } from "./sections/impedance.ts";
import { inverterSchema } from "./sections/inverter.ts";
import { lifetimeSchema } from "./sections/lifetime.ts";
import { limitsSchema } from "./sections/limits.ts";
import { pollingSchema } from "./sections/polling.ts";
import { simulationSchema } from "./sections/simulation.ts";
import { socSchema } from "./sections/soc.ts";
import { thermalSchema } from "./sections/thermal.ts";
import { timingSchema } from "./sections/timing.ts";

export const NATIVE_PROFILE = "native";

// YAML reads `id: 7` as a number, and whoever wrote it meant text.
const text = z.union([z.string(), z.number().transform(String)]);

export const packFileSchema = z.strictObject({
  version: z.literal(1, "this release reads pack files of version 1").default(1),
  // The id is part of NATS subjects and file names.
  id: text.pipe(
    z.string().regex(/^[\w-]{1,64}$/, "use up to 64 letters, digits, - and _; free text goes in name"),
  ),
  name: text.pipe(z.string().max(200)).optional(),
  site: text.pipe(z.string().max(200)).default(""),
  mode: z.enum(["monitor", "control"]).default("monitor"),
  profile: z.string().min(1).default(NATIVE_PROFILE),
  ...choicesSchema.shape,
  devices: devicesSchema.optional(),
  interface: z.string().min(1).optional(),
  cells: cellsSchema,
  limits: limitsSchema,
  contactors: contactorsSchema.optional(),
  timing: timingSchema.prefault({}),
  polling: pollingSchema.prefault({}),
  hv: hvSchema.prefault({}),
  thermal: thermalSchema.prefault({}),
  soc: socSchema.prefault({}),
  balancing: balancingSchema.prefault({}),
  impedance: impedanceSchema.prefault({}),
  inverter: inverterSchema.optional(),
  lifetime: lifetimeSchema.prefault({}),
  simulation: simulationSchema.prefault({}),
});

export type PackFile = z.output<typeof packFileSchema>;
