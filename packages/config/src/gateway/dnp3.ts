import { z } from "zod";
import { host, port } from "./site-servers.ts";

/** The addresses above it are reserved, or are for broadcasts. */
export const MAX_DNP3_ADDRESS = 0xffef;

const address = z.int().min(0).max(MAX_DNP3_ADDRESS);
const deadband = z.number().min(0);

const deadbandsSchema = z.strictObject({
  /** The default is 0.5 % of the pack's nominal voltage. */
  voltageV: deadband.optional(),
  /** The default is the current below which the pack counts as idle. */
  currentA: deadband.optional(),
  chargePercent: deadband.default(0.5),
  cellVoltageV: deadband.max(20, "too high for one cell; the unit is volts").default(0.01),
  temperatureC: deadband.default(0.5),
  /** Of the resistance that was last reported. */
  resistancePercent: deadband.default(2),
});

export const dnp3Schema = z.strictObject({
  host: host.default("127.0.0.1"),
  port: port.default(20_000),
  /** The first pack's. Each further pack has the next. */
  address: address.default(10),
  masterAddress: address.default(1),
  /** Whether a master may turn unsolicited reports on. */
  unsolicited: z.boolean().default(true),
  confirmS: z.number().min(0.1).max(600).default(5),
  /** How often the time is asked for; 0 for never. */
  timeSyncS: z.number().min(0).default(3600),
  // The default holds every cell of the largest pack going stale and coming back.
  eventsPerClass: z.int().min(10).max(20_000).default(4000),
  /** Level 2 has no time in analogue events. */
  timedAnalogEvents: z.boolean().default(false),
  fragmentBytes: z.int().min(249).max(2048).default(2048),
  deadbands: deadbandsSchema.prefault({}),
});

export type Dnp3Settings = z.output<typeof dnp3Schema>;
