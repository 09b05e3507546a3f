import { at, mean, Random } from "@cellwarden/battery/numeric";
import type { Pack } from "@cellwarden/config";
import { type Discharge, ImpedanceResult } from "@cellwarden/proto";
import { cellImpedance, SimulatedPack } from "@cellwarden/simulator";
import { startsOf } from "./past-records.ts";
import { DAY_S, HOUR_S, type PastUse } from "./past-use.ts";

const SWEEP_EVERY_S = 7 * DAY_S;
const NOISE_SHARE = 0.004;
const WEAKEST_CELLS = 5;

/** The simulated pack's own cells, whose ageing gathers pace until it reaches that of today. */
export class PastCells {
  readonly #pack: Pack;
  readonly #use: PastUse;
  readonly #newOhm: readonly number[];

  constructor(pack: Pack, use: PastUse) {
    this.#pack = pack;
    this.#use = use;
    this.#newOhm = new SimulatedPack(pack).world.cells.all.map(({ resistanceOhm }) => resistanceOhm);
  }

  /** In order of time. */
  sweeps(): ImpedanceResult[] {
    const { id: packId, impedance, simulation } = this.#pack;
    const { enabled, frequencyHz, baselineOhm } = impedance;
    const random = new Random(simulation.seed);
    const timesS = enabled ? startsOf(this.#use.startS + HOUR_S, this.#use.endS - HOUR_S, SWEEP_EVERY_S) : [];
    // The last one is recent, as on a string that is swept daily.
    if (enabled) timesS.push(this.#use.endS - HOUR_S / 2);
    return timesS.flatMap((unixS) =>
      this.#ohmAt(unixS).map((ohm, cell) => {
        const point = cellImpedance(ohm, 25, frequencyHz);
        return ImpedanceResult.create({
          packId,
          unixS: unixS + cell,
          cell,
          resistanceOhm: point.resistanceOhm * random.normal(1, NOISE_SHARE),
          uncertaintyOhm: point.resistanceOhm * NOISE_SHARE,
          reactanceOhm: point.reactanceOhm,
          frequencyHz,
          baselineOhm,
        });
      }),
    );
  }

  discharges(): Discharge[] {
    const { inSeries } = this.#pack.cells;
    return this.#use.outages.map(({ unixS, durationS, currentA }) => {
      const chargeAh = (currentA * durationS) / HOUR_S;
      const lastV = this.#use.sample(unixS + durationS - 1, 1).cellV;
      const ohms = this.#ohmAt(unixS);
      const meanOhm = mean(ohms);
      const ranked = ohms
        .map((ohm, cell) => ({ cell, voltageV: lastV - currentA * (ohm - meanOhm) }))
        .sort((a, b) => a.voltageV - b.voltageV);
      return {
        unixS,
        durationS,
        chargeAh,
        energyWh: chargeAh * this.#use.sample(unixS, durationS).cellV * inSeries,
        peakCurrentA: currentA,
        startSocPercent: 100,
        endSocPercent: 100 * this.#use.fillAt(unixS + durationS),
        weakestCells: ranked.slice(0, WEAKEST_CELLS),
        medianCellV: at(ranked, Math.floor(inSeries / 2)).voltageV,
        cutShort: false,
      };
    });
  }

  #ohmAt(unixS: number): number[] {
    const { startS, endS } = this.#use;
    const aged = ((unixS - startS) / (endS - startS)) ** 2;
    const { simulatedAgeing } = this.#pack.impedance;
    return this.#newOhm.map((ohm, cell) => ohm * (1 + (aged * ((simulatedAgeing[cell] ?? 100) - 100)) / 100));
  }
}
