import { z } from "zod";

const positive = z.number().positive();
const percent = z.number().min(0).max(5);
const ppm = z.number().min(0).max(500);

/** Keys that are left out keep the values of the front end's usual design. */
const channelSchema = z
  .strictObject({
    isolationOhm: positive,
    senseOhm: positive,
    loadOhm: positive,
    tolerancePercent: percent,
    tempcoPpm: ppm,
    gain: positive,
    gainTolerancePercent: percent,
    gainDriftPpm: ppm,
    offsetV: z.number().min(0),
    offsetDriftVPerK: z.number().min(0),
    linear: z.strictObject({ toV: positive, errorPercent: percent }),
    ageingPercent: percent,
    adc: z
      .strictObject({
        bits: z.int().min(8).max(16),
        referenceV: positive,
        zeroCounts: z.int().min(0),
        errorCounts: z.number().min(0.5),
      })
      .partial(),
  })
  .partial()
  .prefault({});

const point = z.strictObject({ voltageV: z.number().min(0), counts: positive });
const calibrations = z
  .array(
    z
      .strictObject({ temperatureC: z.number().min(-40).max(105), low: point, high: point })
      .refine(
        ({ low, high }) => high.voltageV > low.voltageV && high.counts > low.counts,
        "high must be above low",
      ),
  )
  .max(2)
  .refine(
    ([first, second]) => !first || !second || Math.abs(first.temperatureC - second.temperatureC) >= 20,
    "two calibrations must be at least 20 °C apart",
  )
  .default([]);

export const hvSchema = z.strictObject({
  /** `digital` is a board that sends volts; the others send raw counts. */
  frontEnd: z.enum(["digital", "isolation-resistors", "isolation-amplifier"]).default("digital"),
  /** Each leg, or the pack's amplifier. */
  channel: channelSchema,
  /** Always an isolation amplifier: behind open contactors the link has no potential to the chassis. */
  link: channelSchema,
  comparator: z
    .strictObject({ differentialGain: positive.optional(), thresholdV: positive.optional() })
    .prefault({}),
  calibration: z
    .strictObject({ positive: calibrations, negative: calibrations, pack: calibrations, link: calibrations })
    .prefault({}),
  insulation: z
    .strictObject({
      /** The test switches a relay, so it runs in control mode only. */
      enabled: z.boolean().default(false),
      /** Nothing closes until the insulation is known, which takes some seconds after a start. */
      beforeClosing: z.boolean().default(false),
      referenceOhm: positive.default(500e3),
      /** How long the reference resistor stays on each pole. */
      phaseS: z.number().min(0.5).max(30).default(2),
    })
    .prefault({}),
});
