import {
  type Calibration,
  type Channel,
  convertCounts,
  fullScaleV,
  ISOLATION_AMPLIFIER,
  PAPER_COMPARATOR,
  RESISTOR_LEG,
  topCounts,
  tripWindow,
} from "@cellwarden/battery/hv";
import { z } from "zod";
import type { Pack } from "../pack.ts";
import type { Problem, Section } from "../section.ts";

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

interface Input {
  readonly name: keyof Pack["hv"]["calibration"];
  readonly channel: Channel;
  readonly calibrations: readonly Calibration[];
}

export interface HvDesign {
  /** The positive leg, or the pack's amplifier, which has no `negative`. */
  readonly positive: Input;
  readonly negative: Input | undefined;
  readonly link: Input;
  readonly comparator: typeof PAPER_COMPARATOR;
}

// The usual amplifier trips where the paper's circuit does, at 430 V.
const AMPLIFIER_THRESHOLD_V = 4.214;
// The fit needs this many samples of each phase, however slowly the pack is sampled.
const SAMPLES_PER_PHASE = 20;

/** The board that sends raw counts, with every default filled in. Undefined for a digital one. */
export function hvDesign({ hv }: Pack): HvDesign | undefined {
  if (hv.frontEnd === "digital") return undefined;
  const input = (name: Input["name"], usual: Channel, given = hv.channel): Input => ({
    name,
    channel: { ...usual, ...given, adc: { ...usual.adc, ...given.adc } },
    calibrations: hv.calibration[name],
  });
  const link = input("link", ISOLATION_AMPLIFIER, hv.link);
  if (hv.frontEnd === "isolation-resistors") {
    const [positive, negative] = [input("positive", RESISTOR_LEG), input("negative", RESISTOR_LEG)];
    return { positive, negative, link, comparator: { ...PAPER_COMPARATOR, ...hv.comparator } };
  }
  const whole = input("pack", ISOLATION_AMPLIFIER);
  const comparator = {
    differentialGain: whole.channel.gain,
    thresholdV: AMPLIFIER_THRESHOLD_V,
    ...hv.comparator,
  };
  return { positive: whole, negative: undefined, link, comparator };
}

export function insulationPhaseS({ hv, timing }: Pack): number {
  return Math.max(hv.insulation.phaseS, SAMPLES_PER_PHASE * timing.periodS.fast);
}

const problem = (key: string, message: string): Problem => ({ path: ["hv", ...key.split(".")], message });

function checkInput({ name, channel, calibrations }: Input, { limits }: Pack): Problem[] {
  const rangeV = fullScaleV(channel);
  if (rangeV <= limits.packMaxV) {
    const message = `measures up to ${rangeV.toFixed(0)} V, but packMaxV is ${limits.packMaxV.toFixed(0)} V`;
    return name === "negative" ? [] : [problem(name === "link" ? "link" : "channel", message)];
  }
  // A point that no sound board could give is a typing slip or a broken board.
  return calibrations.flatMap(({ temperatureC, low, high }) =>
    [low, high].flatMap(({ voltageV, counts }) => {
      const read = convertCounts(channel, [], counts, temperatureC);
      if (counts < topCounts(channel) && Math.abs(read.voltageV - voltageV) <= read.boundV) return [];
      const expected = `${read.voltageV.toFixed(1)} ± ${read.boundV.toFixed(1)} V`;
      return problem(
        `calibration.${name}`,
        `${counts} counts are ${expected} on this design, not ${voltageV} V`,
      );
    }),
  );
}

export const hvSection: Section = {
  check(pack: Pack): Problem[] {
    const design = hvDesign(pack);
    if (pack.hv.insulation.enabled && !design?.negative)
      return [problem("insulation", "needs isolation-resistors as the front end")];
    if (pack.hv.insulation.beforeClosing && !pack.hv.insulation.enabled)
      return [problem("insulation.beforeClosing", "needs the insulation test to be enabled")];
    if (!design) return [];
    if (!pack.native) return [problem("frontEnd", "raw counts need the native profile")];
    const inputs = [design.positive, design.negative ?? [], design.link].flat();
    const problems = inputs.flatMap((input) => checkInput(input, pack));
    for (const [name, given] of Object.entries(pack.hv.calibration)) {
      if (given.length > 0 && !inputs.some((input) => input.name === name))
        problems.push(problem(`calibration.${name}`, `${pack.hv.frontEnd} has no such channel`));
    }
    const { lowV } = tripWindow(design.positive.channel, design.comparator);
    const fullV = pack.cells.inSeries * pack.limits.cellFullV;
    if (lowV <= fullV)
      problems.push(
        problem("comparator", `may trip at ${lowV.toFixed(0)} V, but a full pack has ${fullV.toFixed(0)} V`),
      );
    return problems;
  },
};
