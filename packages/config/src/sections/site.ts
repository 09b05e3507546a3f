import { z } from "zod";
import type { Section } from "../section.ts";

export const modbusSchema = z.strictObject({});

export const snmpSchema = z.strictObject({});

export const inverterSchema = z.strictObject({
  dialect: z.enum(["pylontech", "sma-victron"]),
  /** A second bus for the inverter. Without it, the inverter shares the pack's. */
  interface: z.string().min(1).optional(),
});

export const siteSection: Section = {};
