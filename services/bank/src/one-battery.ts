import { flowThresholdA, type Pack } from "@cellwarden/config";
import { HvState, type Reading, SocState, ThermalState, trusted, UNKNOWN, valid } from "@cellwarden/proto";
import type { QuantityName } from "@cellwarden/view";
import { type StringState, sumOf } from "./string-watch.ts";

// Long enough to ride over a load's cycling.
const MEAN_CURRENT_S = 60;

type Combine = (values: number[], strings: StringState[]) => number;

const sum: Combine = (values) => sumOf(values, (value) => value);
const mean: Combine = (values, strings) => sum(values, strings) / values.length;
const lowest: Combine = (values) => Math.min(...values);
const highest: Combine = (values) => Math.max(...values);
const meanBy =
  (weightOf: (string: StringState) => number): Combine =>
  (values, strings) =>
    strings.reduce((total, string, at) => total + weightOf(string) * (values[at] ?? 0), 0) /
    sumOf(strings, weightOf);

const ratedAh = ({ pack }: StringState): number => pack.cells.capacityAh;
const presentAh = (string: StringState): number =>
  (ratedAh(string) * (trusted(string.view.readings.healthPercent) ?? 100)) / 100;

/** Makes one pack's measurements of the strings'. */
export class OneBattery {
  readonly #bank: Pack;
  #chargeAh = 0;
  #meanA = 0;

  constructor(bank: Pack) {
    this.#bank = bank;
  }

  /** What an inverter acts on is of the strings on the link, or of all while none is. Heat and leaks count anywhere. */
  measure(
    strings: readonly StringState[],
    stampS: number,
    elapsedS: number,
  ): { hv: HvState; thermal: ThermalState; soc: SocState } {
    const connected = strings.filter(({ isConnected }) => isConnected);
    const counted = connected.length > 0 ? connected : strings;
    const known = (name: QuantityName, among: readonly StringState[], combine: Combine): Reading => {
      const having = among.filter(({ view }) => trusted(view.readings[name]) !== undefined);
      if (having.length === 0) return UNKNOWN;
      const readings = having.map(({ view }) => view.readings[name]);
      const bounds = readings.flatMap(({ bound }) => bound ?? []);
      const values = readings.map(({ value = 0 }) => value);
      return valid(
        combine(values, having),
        stampS,
        bounds.length === having.length ? combine(bounds, having) : undefined,
      );
    };
    // A total that leaves out a string on the link would be a made-up number.
    const whole = (name: QuantityName, among: readonly StringState[], combine: Combine): Reading =>
      connected.every(({ view }) => trusted(view.readings[name]) !== undefined)
        ? known(name, among, combine)
        : UNKNOWN;

    const packId = this.#bank.id;
    const currentA = whole("currentA", strings, sum);
    this.#chargeAh += ((currentA.value ?? 0) * elapsedS) / 3600;
    this.#meanA += ((currentA.value ?? 0) - this.#meanA) * Math.min(1, elapsedS / MEAN_CURRENT_S);
    const socPercent = whole("socPercent", counted, meanBy(presentAh));
    const usableAh = whole("usableAh", counted, sum);
    const healthPercent = known("healthPercent", strings, meanBy(ratedAh));
    const roomAh =
      socPercent.value === undefined ? undefined : sumOf(counted, presentAh) * (1 - socPercent.value / 100);
    const timeFor = (ampereHours: number | undefined, sign: number): Reading => {
      const [nowA, meanA] = [sign * (currentA.value ?? 0), sign * this.#meanA];
      if (ampereHours === undefined || nowA <= flowThresholdA(this.#bank)) return UNKNOWN;
      return valid((3600 * ampereHours) / Math.max(nowA, meanA), stampS);
    };
    const [minC, maxC] = [
      known("temperatureMinC", strings, lowest),
      known("temperatureMaxC", strings, highest),
    ];
    return {
      hv: HvState.create({
        packId,
        stampS,
        packVoltageV: known("packVoltageV", counted, mean),
        linkVoltageV: known("linkVoltageV", counted, mean),
        currentA,
        cellMinV: known("cellMinV", counted, lowest),
        cellMaxV: known("cellMaxV", counted, highest),
        reportedSocPercent: whole("reportedSocPercent", counted, meanBy(presentAh)),
        insulationPositiveOhm: known("insulationPositiveOhm", strings, lowest),
        insulationNegativeOhm: known("insulationNegativeOhm", strings, lowest),
        insulationOhmPerV: known("insulationOhmPerV", strings, lowest),
        chargeAh: this.#chargeAh,
      }),
      thermal: ThermalState.create({
        packId,
        stampS,
        minC,
        maxC,
        meanC: known("temperatureMeanC", strings, mean),
        spreadC:
          minC.value === undefined || maxC.value === undefined
            ? UNKNOWN
            : valid(maxC.value - minC.value, stampS),
      }),
      soc: SocState.create({
        packId,
        stampS,
        socPercent,
        usableAh,
        usableWh: whole("usableWh", counted, sum),
        timeToEmptyS: timeFor(usableAh.value, -1),
        timeToFullS: timeFor(roomAh, 1),
        healthPercent,
        capacityAh: healthPercent.value === undefined ? UNKNOWN : valid(sumOf(strings, presentAh), stampS),
      }),
    };
  }
}
