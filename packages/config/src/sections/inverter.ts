import { z } from "zod";

const cellVoltage = z.number().positive().max(20, "too high for one cell; the unit is volts");

const stagesSchema = z.strictObject({
  /** Without stages, the inverter is always told the full charge voltage. */
  enabled: z.boolean().default(true),
  /** How long the pack is held at the full charge voltage before it floats. */
  absorptionS: z.number().min(1).optional(),
  floatCellV: cellVoltage.optional(),
  /** A new charge begins below either of these. */
  rebulkCellV: cellVoltage.optional(),
  rebulkPercent: z.number().min(0).max(99).default(90),
});

export const inverterSchema = z.strictObject({
  dialect: z.enum(["pylontech", "sma-victron", "byd-hvs", "pylontech-hv"]),
  /** Decides how a limit is said, and how long the inverter may take to follow it. */
  make: z.enum(["other", "sma", "victron", "deye", "sofar", "solis"]).default("other"),
  /** A second bus for the inverter. Without it, the inverter shares the pack's. */
  interface: z.string().min(1).optional(),
  /** Whether the inverter sends frames of its own, so that its silence is worth a warning. */
  heartbeat: z.boolean().default(true),
  /** The number of Pylontech batteries that the pack stands for. Some inverters derive a capacity from it. */
  modules: z.int().min(1).max(255).default(1),
  /** Whether current limits are also enforced through the voltage limit. By default, where the make needs it. */
  limitByVoltage: z.boolean().optional(),
  /** For pylontech-hv: what is added to each id, and the sign that the inverter expects of the discharge limit. */
  address: z.int().min(0).max(15).default(1),
  dischargeLimitSign: z.enum(["negative", "positive"]).default("negative"),
  stages: stagesSchema.prefault({}),
});

export type InverterSettings = z.output<typeof inverterSchema>;

/** How long the inverter may take to follow a limit, unless the pack file says. */
export function obeySOf({ dialect, make }: InverterSettings): number {
  // A Victron acts every 3 s, on top of our 1 s, and a limit that is said by voltage takes it up to three rounds.
  if (make === "victron") return 12;
  // The others act at once on limits that come every second or, in BYD's protocol, every two.
  return dialect === "byd-hvs" ? 8 : 5;
}
