import { chainCounts, MUX_CHANNELS, PAPER_TIMING, scanUs, timeConstantUs } from "@cellwarden/battery/ntc";
import { at, clamp } from "@cellwarden/battery/numeric";
import type { CanFrame } from "@cellwarden/can";
import { ntcFrames } from "@cellwarden/can/native";
import { ntcDesign } from "@cellwarden/config";
import type { BoardFactory } from "../world.ts";
import { noiseOf, temperatureSensor } from "./sensor.ts";

const THERMISTOR_TOLERANCE = 0.005;
const CALIBRATED_TOLERANCE = 0.0005;
const CHANNEL_MISMATCH = 0.01;

const FAULTS = {
  "ntc-open": "breaks the thermistor on cell `index`",
  "ntc-shorted": "shorts the thermistor on cell `index`",
  "ntc-frozen": "repeats the last counts of the thermistor on cell `index`",
  "ntc-address-stuck-low": "holds address line `value` (0 to 3) of multiplexer `index` low",
  "ntc-address-stuck-high": "holds address line `value` (0 to 3) of multiplexer `index` high",
  "ntc-scan-missing": "silences multiplexer `index`",
};

/** Thermistors behind multiplexers, scanned on request and reported as ADC counts. */
export const ntcBoard: BoardFactory = ({ pack, cells, faults }, random) => {
  const design = ntcDesign(pack);
  if (!design) return undefined;
  const { ntc } = pack.thermal;
  const frames = ntcFrames(pack.profile);
  const within = (share: number): number => random.uniform(1 - share, 1 + share);
  const multiplexers = design.multiplexers.map(({ chain, isCalibrated, sensors }) => {
    const fixedOhm =
      chain.fixedOhm * within(isCalibrated ? CALIBRATED_TOLERANCE : ntc.fixedTolerancePercent / 100);
    const onOhm = chain.onResistanceOhm * within(0.3);
    return Array.from({ length: MUX_CHANNELS }, (_, channel) => ({
      chain: { ...chain, fixedOhm, onResistanceOhm: onOhm * within(CHANNEL_MISMATCH) },
      cell: sensors.find((sensor) => sensor.channel === channel)?.cell,
      factor: within(THERMISTOR_TOLERANCE),
      counts: 0,
    }));
  });
  const isInjectedAt = (name: keyof typeof FAULTS, index: number | undefined): boolean =>
    faults.has(name) && (faults.get(name)?.index ?? 0) === index;
  const stuckLine = (name: keyof typeof FAULTS, index: number): number =>
    isInjectedAt(name, index) ? 1 << ((faults.get(name)?.value ?? 0) & 3) : 0;

  const sensor = temperatureSensor(faults);
  const resistanceOhm = (address: number, cell: number | undefined, factor: number): number => {
    if (address === ntc.groundChannel || isInjectedAt("ntc-shorted", cell)) return 0;
    if (cell === undefined || isInjectedAt("ntc-open", cell)) return Infinity;
    const temperatureC = sensor.read(at(cells.all, cell).temperatureC, cell);
    return temperatureC === undefined ? Infinity : factor * design.curve.resistanceOhm(temperatureC);
  };

  function scan(index: number, asked: readonly number[], settleUs: number): number[] {
    const [low, high] = [
      stuckLine("ntc-address-stuck-low", index),
      stuckLine("ntc-address-stuck-high", index),
    ];
    const results = Array<number>(MUX_CHANNELS).fill(0);
    // While the enable line is off, the fixed resistor pulls the input to the supply.
    let node = 2 ** ntc.adcBits;
    for (const channel of asked) {
      const address = (channel & ~low) | high;
      const input = at(at(multiplexers, index), address);
      const ohm = resistanceOhm(address, input.cell, input.factor);
      const settled = chainCounts(input.chain, ohm);
      const waited = (PAPER_TIMING.selectUs + settleUs) / timeConstantUs(input.chain, ntc.capacitanceF, ohm);
      const sampled = settled + (node - settled) * Math.exp(-waited) + noiseOf(faults, random).uniform(-1, 1);
      node = settled;
      if (!isInjectedAt("ntc-frozen", input.cell))
        input.counts = clamp(Math.round(sampled), 0, 2 ** ntc.adcBits - 1);
      results[channel] = input.counts;
    }
    return results;
  }

  const requests: { index: number; asked: number[]; settleUs: number; doneS: number }[] = [];
  let [enabledS, timeS] = [0, 0];
  return {
    faults: { ...FAULTS, ...sensor.faults },
    probes: { ntcEnabledShare: () => enabledS / (timeS || 1) },
    receive(frame: CanFrame, nowS: number): void {
      const request = frames.request.read(frame);
      if (
        !request ||
        request.Multiplexer >= multiplexers.length ||
        isInjectedAt("ntc-scan-missing", request.Multiplexer)
      )
        return;
      const asked: number[] = [];
      for (let channel = 0; channel < MUX_CHANNELS; channel++)
        if ((request.Channels >> channel) & 1) asked.push(channel);
      const takesS = scanUs({ ...PAPER_TIMING, settleUs: request.Settle }, asked.length) / 1e6;
      enabledS += takesS;
      const doneS = (requests.at(-1)?.doneS ?? nowS) + takesS;
      requests.push({ index: request.Multiplexer, asked, settleUs: request.Settle, doneS });
    },
    step(nowS: number, send: (frame: CanFrame) => void): void {
      timeS += pack.timing.periodS.fast / 2;
      while (requests[0] && requests[0].doneS <= nowS) {
        const { index, asked, settleUs } = at(requests.splice(0, 1), 0);
        const counts = scan(index, asked, settleUs);
        for (const pair of new Set(asked.map((channel) => channel >> 1))) {
          const values = {
            Multiplexer: index,
            Pair: pair,
            Even: at(counts, 2 * pair),
            Odd: at(counts, 2 * pair + 1),
          };
          send(frames.counts.write(values, nowS));
        }
      }
    },
  };
};
