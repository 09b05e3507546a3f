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
import { isNative, sourceOf } from "../devices/device.ts";
import type { Pack } from "../pack.ts";
import type { Problem } from "../problem.ts";
import type { Section } from "./section.ts";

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
    if (pack.hv.insulation.beforeClosing && !pack.hv.insulation.enabled && !sourceOf(pack, "insulation"))
      return [
        problem(
          "insulation.beforeClosing",
          "needs the insulation test to be enabled, or a device that gives insulation",
        ),
      ];
    if (!design) return [];
    if (!isNative(pack, "packVoltage") || !isNative(pack, "linkVoltage"))
      return [problem("frontEnd", "raw counts need the native profile")];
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
