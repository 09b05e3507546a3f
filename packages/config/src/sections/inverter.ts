import { z } from "zod";

export const inverterSchema = z.strictObject({
  dialect: z.enum(["pylontech", "sma-victron"]),
  /** Decides how a stop is said. */
  make: z.enum(["other", "sma", "victron", "deye", "sofar"]).default("other"),
  /** A second bus for the inverter. Without it, the inverter shares the pack's. */
  interface: z.string().min(1).optional(),
  /** Whether the inverter sends 0x305, so that its silence is worth a warning. */
  heartbeat: z.boolean().default(true),
  /** The number of Pylontech batteries that the pack stands for. Some inverters derive a capacity from it. */
  modules: z.int().min(1).max(255).default(1),
});
