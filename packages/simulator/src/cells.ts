import { openCircuitV } from "@cellwarden/battery/chemistry";
import { mean, type Random } from "@cellwarden/battery/numeric";
import type { Pack } from "@cellwarden/config";
import type { Relays } from "@cellwarden/proto";
import type { Faults, Part } from "./part.ts";

/** One cell: an open-circuit voltage, a series resistance, one RC pair and a lumped heat capacity. */
export interface Cell {
  /** From 0, empty, to 1, full. */
  charge: number;
  capacityAh: number;
  /** To direct current at 25 °C. */
  resistanceOhm: number;
  /** What age has multiplied that by. */
  readonly ageing: number;
  temperatureC: number;
  /** Current into this cell alone, as from a balancer, and heat that it makes beyond its losses. */
  sideCurrentA: number;
  extraHeatW: number;
  readonly ambientOffsetC: number;
  polarisationV: number;
  /** The voltage behind the series resistance, and that resistance at the present temperature. */
  sourceV: number;
  seriesOhm: number;
}

const SERIES_SHARE = 0.6;
const POLARISATION_S = 20;
const RESISTANCE_PER_K = 0.02;
const HEAT_CAPACITY_J_PER_K_AH = { nmc: 16, nca: 16, lmo: 16, lfp: 20, "lead-acid": 60 };
const STILL_AIR_S = 7200;
const COOLING_S = 600;
const COOLANT_C = 15;
const HEATING_K_PER_S = 0.015;

export class Cells implements Part {
  readonly all: readonly Cell[];
  ambientC: number;
  /** The whole string, as one source behind one resistance. */
  sourceV = 0;
  seriesOhm = 0;
  readonly faults = {
    "cell-voltage": "holds cell `index`, or every cell, at `value` volts",
    "cell-temperature": "holds cell `index`, or every cell, at `value` °C",
  };
  readonly probes = {
    socPercent: () => 100 * mean(this.all.map((cell) => cell.charge)),
    minC: () => Math.min(...this.all.map((cell) => cell.temperatureC)),
    maxC: () => Math.max(...this.all.map((cell) => cell.temperatureC)),
  };
  readonly #pack: Pack;
  readonly #injected: Faults;

  constructor(pack: Pack, injected: Faults, random: Random) {
    const { cells, simulation } = pack;
    const within = (width: number): number => random.uniform(-width / 2, width / 2);
    this.#pack = pack;
    this.#injected = injected;
    this.ambientC = simulation.ambientC;
    this.all = Array.from({ length: cells.inSeries }, (_, index) => {
      const ambientOffsetC = within(simulation.temperatureSpreadC);
      return {
        charge: (simulation.socPercent + within(simulation.socSpreadPercent)) / 100,
        capacityAh: cells.capacityAh * (1 + within(simulation.capacitySpreadPercent) / 100),
        resistanceOhm: cells.resistanceOhm * (1 + within(simulation.resistanceSpreadPercent) / 100),
        ageing: (pack.impedance.simulatedAgeing[index] ?? 100) / 100,
        temperatureC: simulation.ambientC + ambientOffsetC,
        sideCurrentA: 0,
        extraHeatW: 0,
        ambientOffsetC,
        polarisationV: 0,
        sourceV: 0,
        seriesOhm: 0,
      };
    });
    this.refresh();
  }

  terminalV(cell: Cell, stringA: number): number {
    return cell.sourceV + (stringA + cell.sideCurrentA) * cell.seriesOhm;
  }

  /** Charge and heat move slowly, so they are stepped less often than the circuit, on the mean current. */
  advance(stepS: number, stringA: number, { heater, cooler }: Pick<Relays, "heater" | "cooler">): void {
    const heatCapacity = HEAT_CAPACITY_J_PER_K_AH[this.#pack.cells.chemistry] * this.#pack.cells.capacityAh;
    const settled = 1 - Math.exp(-stepS / POLARISATION_S);
    for (const cell of this.all) {
      const currentA = stringA + cell.sideCurrentA;
      const polarisationOhm = (cell.seriesOhm * (1 - SERIES_SHARE)) / SERIES_SHARE;
      cell.charge += (currentA * stepS) / (3600 * cell.capacityAh);
      cell.polarisationV += settled * (currentA * polarisationOhm - cell.polarisationV);
      const heatW = currentA * (currentA * cell.seriesOhm + cell.polarisationV) + cell.extraHeatW;
      const toAir = (this.ambientC + cell.ambientOffsetC - cell.temperatureC) / STILL_AIR_S;
      const toCoolant = cooler ? (COOLANT_C - cell.temperatureC) / COOLING_S : 0;
      cell.temperatureC +=
        stepS * (heatW / heatCapacity + toAir + toCoolant + (heater ? HEATING_K_PER_S : 0));
    }
    this.refresh();
  }

  /** Brings the voltages and resistances in line with a change to the cells or the injected faults. */
  refresh(): void {
    const heldV = this.#injected.get("cell-voltage");
    const heldC = this.#injected.get("cell-temperature");
    this.sourceV = 0;
    this.seriesOhm = 0;
    for (let index = 0; index < this.all.length; index++) {
      const cell = this.all[index] as Cell;
      if (heldC && (heldC.index ?? index) === index) cell.temperatureC = heldC.value ?? cell.temperatureC;
      cell.sourceV = openCircuitV(this.#pack.cells.chemistry, cell.charge) + cell.polarisationV;
      cell.seriesOhm =
        SERIES_SHARE *
        cell.resistanceOhm *
        cell.ageing *
        Math.exp(RESISTANCE_PER_K * (25 - cell.temperatureC));
      if (heldV && (heldV.index ?? index) === index) [cell.sourceV, cell.seriesOhm] = [heldV.value ?? 0, 0];
      this.sourceV += cell.sourceV + cell.sideCurrentA * cell.seriesOhm;
      this.seriesOhm += cell.seriesOhm;
    }
  }
}
