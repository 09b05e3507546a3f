import {
  BuiltChannel,
  Chassis,
  comparatorIsHigh,
  differentialV,
  dividerOhm,
  type Pole,
} from "@cellwarden/battery/hv";
import type { Random } from "@cellwarden/battery/numeric";
import type { CanFrame } from "@cellwarden/can";
import { hvFrames } from "@cellwarden/can/native";
import { type Device, type HvDesign, hvDesign } from "@cellwarden/config";
import { every } from "../every.ts";
import type { Board, World } from "../world.ts";
import { LEAK_FAULT, leakOhm } from "./leak.ts";
import { hvSensors, noiseOf } from "./sensor.ts";

const SELF_HEATING_K = 8;
const Y_CAPACITANCE_F = 0.5e-6;
const OPEN = 1e9;
const CHAIN_RESISTORS = 5;
const LEG = "of leg `index` (0 positive, 1 negative)";

const FAULTS = {
  "hv-isolation-open": `breaks the isolation chain ${LEG}`,
  "hv-isolation-shorted": `shorts one of the five isolation resistors ${LEG}`,
  "hv-sense-open": `breaks the sense resistor ${LEG}`,
  "hv-sense-shorted": `shorts the sense resistor ${LEG}`,
  "hv-comparator-stuck": "holds the overvoltage line at `value`: 0 low, 1 high",
  "hv-board-temperature": "holds the HV board at `value` °C",
  ...LEAK_FAULT,
  "insulation-reference-open": "breaks the insulation test's reference resistor",
  "y-capacitance": "sets each pole's capacitance to the chassis to `value` farads",
};

/** A channel with random part errors. If the pack file holds a calibration, the channel is trimmed to match it. */
function buildInput(
  { channel, calibrations }: HvDesign["link"],
  random: Random,
): { built: BuiltChannel; outputV(voltageV: number, boardC: number): number } {
  const built = new BuiltChannel(channel, () => random.uniform(-1, 1));
  const { bits, referenceV, zeroCounts } = channel.adc;
  const [first, second] = calibrations.map(({ temperatureC, low, high }) => {
    const givenV = (counts: number): number => ((counts - zeroCounts) * referenceV) / 2 ** bits;
    const [lowV, highV] = [
      built.outputV(low.voltageV, temperatureC),
      built.outputV(high.voltageV, temperatureC),
    ];
    const slope = (givenV(high.counts) - givenV(low.counts)) / (highV - lowV);
    return { temperatureC, trim: (outputV: number): number => givenV(low.counts) + slope * (outputV - lowV) };
  });
  return {
    built,
    outputV(voltageV: number, boardC: number): number {
      const rawV = built.outputV(voltageV, boardC);
      if (!first || !second) return first?.trim(rawV) ?? rawV;
      const share = (boardC - first.temperatureC) / (second.temperatureC - first.temperatureC);
      return (1 - share) * first.trim(rawV) + share * second.trim(rawV);
    },
  };
}

/** Dividers, amplifiers, the overvoltage comparator and the insulation test, reported as ADC counts. */
export const rawHvBoard = (world: World, device: Device, random: Random): Board | undefined => {
  const { pack, circuit, cells, faults } = world;
  const design = hvDesign(pack);
  if (!design) return undefined;
  const frames = hvFrames(pack.profile);
  const [positive, link] = [buildInput(design.positive, random), buildInput(design.link, random)];
  const negative = design.negative && buildInput(design.negative, random);
  const referenceOhm = pack.hv.insulation.referenceOhm * random.uniform(0.995, 1.005);
  const periodS = pack.timing.periodS.fast;
  const [isDue, isTemperatureDue] = [every(periodS), every(Math.max(1, periodS))];
  const chassis = new Chassis();
  const sensors = hvSensors(world, device);
  let isHigh = true;

  function damage({ built }: typeof positive, leg: number): void {
    const has = (name: keyof typeof FAULTS): boolean =>
      faults.has(name) && (faults.get(name)?.index ?? 0) === leg;
    built.damage.isolation = has("hv-isolation-open")
      ? OPEN
      : has("hv-isolation-shorted")
        ? 1 - 1 / CHAIN_RESISTORS
        : 1;
    built.damage.sense = has("hv-sense-open") ? OPEN : Number(!has("hv-sense-shorted"));
  }

  function toChassis(
    pole: Pole,
    { built }: typeof positive,
    boardC: number,
  ): { siemens: number; farads: number } {
    const isSwitched =
      pole === "positive" ? world.relays.insulationPositive : world.relays.insulationNegative;
    const referenceSiemens = isSwitched && !faults.has("insulation-reference-open") ? 1 / referenceOhm : 0;
    return {
      siemens: 1 / leakOhm(faults, pole) + 1 / dividerOhm(built.dividerAt(boardC)) + referenceSiemens,
      farads: faults.get("y-capacitance")?.value ?? Y_CAPACITANCE_F,
    };
  }

  return {
    faults: { ...FAULTS, ...sensors.faults },
    probes: { overvoltageLineHigh: () => isHigh },
    step(nowS: number, send: (frame: CanFrame) => void): void {
      if (!isDue(nowS)) return;
      const boardC = faults.get("hv-board-temperature")?.value ?? cells.ambientC + SELF_HEATING_K;
      if (isTemperatureDue(nowS))
        send(frames.temperature.write({ Temperature: boardC + random.uniform(-1, 1) }, nowS));
      const packV = sensors.pack.read(circuit.packV);
      const sensedLinkV = sensors.link.read(sensors.sensedLinkV());
      // Counts have no code for "not available".
      if (packV === undefined || sensedLinkV === undefined) return;
      damage(positive, 0);
      if (negative) {
        damage(negative, 1);
        chassis.step(
          packV,
          toChassis("positive", positive, boardC),
          toChassis("negative", negative, boardC),
          periodS,
        );
      }
      const positiveV = positive.outputV(negative ? chassis.positiveV : packV, boardC);
      const negativeV = negative?.outputV(chassis.negativeV, boardC) ?? 0;
      const linkV = link.outputV(sensedLinkV, boardC);
      const comparedV = differentialV(design.positive.channel, design.comparator, positiveV + negativeV);
      const stuck = faults.get("hv-comparator-stuck");
      isHigh = stuck ? stuck.value === 1 : comparatorIsHigh(design.comparator, comparedV, isHigh);
      const noise = noiseOf(faults, random);
      const counts = {
        Positive: positive.built.digitise(positiveV, noise),
        Negative: negative?.built.digitise(negativeV, noise) ?? 0,
        Link: link.built.digitise(linkV, noise),
        ComparatorHigh: isHigh,
        ReferencePositive: world.relays.insulationPositive,
        ReferenceNegative: world.relays.insulationNegative,
      };
      send(frames.counts.write(counts, nowS));
    },
  };
};
