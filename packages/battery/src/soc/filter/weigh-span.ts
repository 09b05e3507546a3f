import { clamp } from "../../numeric/index.ts";
import type { CellModel } from "../cell-model.ts";
import { arrhenius, atTemperature, type Circuit, LITHIUM_V, surfaceShift } from "../circuit.ts";
import { FIRST_LAG, LAGS_S, type LoadHistory, type Span } from "../load-history.ts";
import { BIAS, type Hypothesis, PAST, RESISTANCE, SHRINK, SOC } from "./hypothesis.ts";

// How wrong a circuit is on cycles that it has not seen. One set of sizes serves every cell; the fit's misfit scales the floor.
const FLOOR_V = 0.002;
const FLOOR_SLOPE_K = 900;
/** The slow error: a shift along the charge axis, and a share of the voltage that the load causes. */
const BIAS_SOC = 0.01;
/** What a lead-acid battery holds depends on its last few cycles. */
const LEAD_ACID_BIAS_SOC = 0.025;
const BIAS_LOAD = 0.05;
/** The quick error, likewise. It is large under load, so the calm moments decide. */
const NOISE_SOC = 0.002;
const NOISE_LOAD = 0.14;
/** The quick error is not white: only about this often does the voltage say something new. */
const NOISE_S = 800;
/** The first samples are all news, so that time starts at nothing and grows this much faster than the clock. */
const FIRST_IMPRESSION = 8;
/** On charge, a lead-acid battery's voltage shows its gassing and its charger more than its charge. */
const GASSING = { share: 0.3, rateC: 0.05 };
/** Near empty, ageing and cold move the knee of the curve, and the errors are many times larger. */
const NEAR_EMPTY = { factor: 15, soc: 0.12 };
/** The doubt about the load before the start: a share of the mean since, a floor, and more while that mean is young. */
const PAST_LOAD = { share: 0.25, floorC: 0.12, earlyC: 0.5, earlyS: 40 };
const MIN_REACH_SOC = 0.02;
/** A fitted plateau may dip, but no cell's does, and a falling slope would drive the filter the wrong way. */
const MIN_SLOPE_V = 0.03;

export interface Evidence {
  readonly span: Span;
  readonly history: LoadHistory;
  /** The span's mean charge less the charge at its end. */
  readonly socBehind: number;
}

/** Corrects each hypothesis by a span's voltage. The likeliest comes first. */
export function weighSpan(
  model: CellModel,
  circuit: Circuit,
  hypotheses: readonly Hypothesis[],
  { span, history, socBehind }: Evidence,
): void {
  const { temperatureC } = span;
  const [terms, pastTerms] = [
    atTemperature(span.load, temperatureC),
    atTemperature(span.perPast, temperatureC),
  ];
  const [shift, pastShift] = [
    surfaceShift(span.load, temperatureC),
    surfaceShift(span.perPast, temperatureC),
  ];
  const { misfit, temperaturesC } = model.circuit;
  const untestedK =
    temperatureC - clamp(temperatureC, temperaturesC[0] as number, temperaturesC.at(-1) as number);
  const untested = Math.hypot(1, untestedK / 10);
  const floorV =
    FLOOR_V *
    (model.voltageV.typical / LITHIUM_V) *
    Math.sqrt(misfit) *
    arrhenius(FLOOR_SLOPE_K, temperatureC) *
    untested;
  const pastC = PAST_LOAD.share * Math.abs(history.meanRateC) + PAST_LOAD.floorC;
  const livelyC = PAST_LOAD.floorC + 2 * Math.max(span.absoluteRateC, Math.abs(history.meanRateC));
  const earlyC = Math.min(PAST_LOAD.earlyC, livelyC) * Math.min(1, PAST_LOAD.earlyS / history.seenS);
  const repeats = Math.max(
    1,
    Math.min(NOISE_S, FIRST_IMPRESSION * history.seenS) / Math.max(span.durationS, 1),
  );
  const charging = Math.max(0, ...span.load.slice(FIRST_LAG, FIRST_LAG + LAGS_S.length));
  const gassingV =
    model.chemistry === "lead-acid"
      ? GASSING.share * model.voltageV.typical * Math.tanh(charging / GASSING.rateC)
      : 0;
  const biasSoc = model.chemistry === "lead-acid" ? LEAD_ACID_BIAS_SOC : BIAS_SOC;
  let noise: number | undefined;

  for (const hypothesis of hypotheses) {
    const [depth, shrink] = [1 - hypothesis.value(SOC) - socBehind, hypothesis.value(SHRINK)];
    const soc = 1 - depth * shrink + shift;

    // The slope is taken across the hypothesis's own width, as a sigma-point filter does.
    const reach = Math.sqrt(Math.max(MIN_REACH_SOC ** 2, 3 * hypothesis.fillVariance));
    const openAt = (at: number): number => circuit.openVoltageV(at, temperatureC, hypothesis.hysteresis);
    const [belowV, openV, aboveV] = [openAt(soc - reach), openAt(soc), openAt(soc + reach)];
    const slopeV = Math.max(MIN_SLOPE_V, (aboveV - belowV) / (2 * reach));
    const loadV = circuit.loadVoltageV(soc, temperatureC, terms);
    const perPastV = circuit.loadVoltageV(soc, temperatureC, pastTerms) + slopeV * pastShift;
    const nearEmpty =
      1 + NEAR_EMPTY.factor * Math.exp(-Math.max(0, soc - circuit.lowestSoc) / NEAR_EMPTY.soc);
    // All share one noise, or the weights would favour whichever place on the curve promises the least.
    noise ??=
      repeats *
      (nearEmpty * Math.hypot(floorV, NOISE_LOAD * loadV, NOISE_SOC * slopeV, earlyC * perPastV, gassingV)) **
        2;

    const biasV = Math.sqrt(nearEmpty) * Math.hypot(floorV, biasSoc * slopeV);
    const [resistanceV, pastV] = [BIAS_LOAD * untested * loadV, pastC * perPastV];
    const explainedV =
      biasV * hypothesis.value(BIAS) +
      resistanceV * hypothesis.value(RESISTANCE) +
      pastV * hypothesis.value(PAST);
    hypothesis.correct(
      // A cell that holds less is worked harder by the same current.
      span.voltageV - openV - loadV * shrink - explainedV,
      [slopeV * shrink, 0, loadV - slopeV * depth, biasV, resistanceV, pastV],
      noise,
      repeats * ((aboveV + belowV) / 2 - openV) ** 2,
    );
  }
}
