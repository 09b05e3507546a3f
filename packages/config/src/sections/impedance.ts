import { z } from "zod";

// A 100 ms capture cannot tell the excitation from a harmonic that is closer.
const MAINS_CLEARANCE_HZ = 3;
const HIGHEST_STRONG_HARMONIC = 13;

function isHarmonic(hz: number, mainsHz: number): boolean {
  const order = Math.round(hz / mainsHz);
  return (
    order >= 1 && order <= HIGHEST_STRONG_HARMONIC && Math.abs(hz - order * mainsHz) < MAINS_CLEARANCE_HZ
  );
}

const frequencyHz = z
  .number()
  .min(0.2)
  .max(2000)
  .refine((hz) => ![50, 60].some((mainsHz) => isHarmonic(hz, mainsHz)), "lies on a harmonic of 50 or 60 Hz");
const percent = z.number().min(105).max(1000);
const ohm = z.number().min(1e-6).max(10);
const cellNumber = z.string().regex(/^(0|[1-9]\d*)$/, "expected a cell's number, from 0");

export const impedanceSchema = z.strictObject({
  /** Allows the supervisor to switch the measuring relays, even in monitor mode. */
  enabled: z.boolean().default(false),
  intervalHours: z.number().min(0.001).max(2400).default(24),
  frequencyHz: frequencyHz.default(270),
  /** Further frequencies at which each cell is measured. */
  spectrumHz: z.array(frequencyHz).max(16).default([]),
  method: z.enum(["tracking", "paper"]).default("tracking"),
  maxUncertaintyPercent: z.number().positive().max(10).default(2),
  /** A sweep waits below this charge. The default is 90 for lead-acid, whose resistance rises as it empties. */
  minSocPercent: z.number().min(0).max(100).optional(),
  /** How fast resistance falls with temperature at 25 °C. */
  temperaturePercentPerK: z.number().min(0).max(10).default(0.8),
  /** Points of capacity lost for each point of resistance gained, from `cellwarden impedance calibrate`. */
  capacityLossPerRise: z.number().positive().optional(),
  /** At 25 °C. Without it, baselines are learned. */
  baselineOhm: ohm.optional(),
  warningPercent: percent.default(130),
  faultPercent: percent.default(150),
  cells: z
    .record(
      cellNumber,
      z.strictObject({ baselineOhm: ohm, warningPercent: percent, faultPercent: percent }).partial(),
    )
    .default({}),
  /** Read by the simulator alone: the resistance of aged cells, as a percentage of a new one's. */
  simulatedAgeing: z.record(cellNumber, z.number().positive()).default({}),
});
