import { clamp } from "../../numeric/index.ts";
import type { CellModel } from "../cell-model.ts";
import { arrhenius, atTemperature, type Circuit, LITHIUM_V, surfaceShift } from "../circuit.ts";
import { FIRST_LAG, LAGS_S, type LoadHistory, type SampleWindow } from "../load-history.ts";
import { BIAS, type Hypothesis, INITIAL_LOAD, INVERSE_HEALTH, RESISTANCE, SOC } from "./hypothesis.ts";

// The measurement equation, for the means over one window. hypothesis.ts defines the states z, b, g, e, r and p.
//
//   s = 1 − (1 − z)·g + Δs                                   the charge at the particles' surface
//   V = OCV(s, T, h) + g·U(s, T, u) + σe·e + σr·r + σp·p + v
//
// u holds the load terms of load-history.ts, Δs is their `surfaceShift`, and U is the voltage across the circuit's
// resistances. σe, σr and σp are `biasV`, `resistanceV` and `initialLoadV` below. With k = ∂OCV/∂s, the Jacobian is
//
//   H = [k·g, 0, U − k·(1 − z), σe, σr, σp]
//
// The noise v has Student's t distribution, and is correlated in time. Its variance is therefore multiplied by the
// number of windows in one correlation time.

// The sizes of the model's errors on cycles that it was not fitted to. The same values serve every cell, and the
// fit's misfit scales the floor.
const FLOOR_V = 0.002;
const FLOOR_SLOPE_K = 900;
/** The slow error has two parts: a shift along the charge axis, and a share of the voltage that the load causes. */
const BIAS_SOC = 0.01;
/** Larger for lead-acid, because its capacity depends on its last few cycles. */
const LEAD_ACID_BIAS_SOC = 0.025;
const BIAS_LOAD = 0.05;
/** The noise has the same two parts. It is large under load, so windows with little current count most. */
const NOISE_SOC = 0.002;
const NOISE_LOAD = 0.14;
/** The noise is not white. Only samples this far apart count as independent. */
const NOISE_CORRELATION_S = 800;
/** After a start the correlation time grows from zero, this much faster than the clock, for quick convergence. */
const CORRELATION_GROWTH = 8;
/** On charge, a lead-acid battery's voltage shows its gassing and its charger more than its charge. */
const GASSING = { share: 0.3, cRate: 0.05 };
/** Near empty, ageing and cold move the knee of the curve, and the errors are many times larger. */
const NEAR_EMPTY = { factor: 15, soc: 0.12 };
/**
 * The sigma of the current before the first sample: a share of the mean current since, plus a floor. At the start
 * that mean rests on few samples, so a further noise term fades with time.
 */
const INITIAL_LOAD_SIGMA = { share: 0.25, floorCRate: 0.12, startupCRate: 0.5, startupS: 40 };
const MIN_SECANT_SOC = 0.02;
/** A fitted plateau may dip, but no cell's does, and a falling slope would drive the filter the wrong way. */
const MIN_SLOPE_V = 0.03;

export interface Measurement {
  readonly window: SampleWindow;
  readonly history: LoadHistory;
  /** The window's mean charge less the charge at its end. */
  readonly meanSocOffset: number;
}

/** Corrects each hypothesis by a window's voltage. The likeliest must come first, since it sets the noise. */
export function measurementUpdate(
  model: CellModel,
  circuit: Circuit,
  hypotheses: readonly Hypothesis[],
  { window, history, meanSocOffset }: Measurement,
): void {
  const { temperatureC } = window;
  const [terms, initialTerms] = [
    atTemperature(window.load, temperatureC),
    atTemperature(window.perInitialLoad, temperatureC),
  ];
  const [shift, initialShift] = [
    surfaceShift(window.load, temperatureC),
    surfaceShift(window.perInitialLoad, temperatureC),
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
  const initialSigmaCRate =
    INITIAL_LOAD_SIGMA.share * Math.abs(history.meanCRate) + INITIAL_LOAD_SIGMA.floorCRate;
  const loadBoundCRate =
    INITIAL_LOAD_SIGMA.floorCRate + 2 * Math.max(window.absoluteCRate, Math.abs(history.meanCRate));
  const startupCRate =
    Math.min(INITIAL_LOAD_SIGMA.startupCRate, loadBoundCRate) *
    Math.min(1, INITIAL_LOAD_SIGMA.startupS / history.elapsedS);
  const noiseInflation = Math.max(
    1,
    Math.min(NOISE_CORRELATION_S, CORRELATION_GROWTH * history.elapsedS) / Math.max(window.durationS, 1),
  );
  const charging = Math.max(0, ...window.load.slice(FIRST_LAG, FIRST_LAG + LAGS_S.length));
  const gassingV =
    model.chemistry === "lead-acid"
      ? GASSING.share * model.voltageV.typical * Math.tanh(charging / GASSING.cRate)
      : 0;
  const biasSoc = model.chemistry === "lead-acid" ? LEAD_ACID_BIAS_SOC : BIAS_SOC;
  let noise: number | undefined;

  for (const hypothesis of hypotheses) {
    const [depth, inverseHealth] = [
      1 - hypothesis.value(SOC) - meanSocOffset,
      hypothesis.value(INVERSE_HEALTH),
    ];
    const soc = 1 - depth * inverseHealth + shift;

    // The slope is taken across the hypothesis's own width, as a sigma-point filter does.
    const secantSoc = Math.sqrt(Math.max(MIN_SECANT_SOC ** 2, 3 * hypothesis.relativeSocVariance));
    const openAt = (at: number): number => circuit.openVoltageV(at, temperatureC, hypothesis.hysteresis);
    const [belowV, openV, aboveV] = [openAt(soc - secantSoc), openAt(soc), openAt(soc + secantSoc)];
    const slopeV = Math.max(MIN_SLOPE_V, (aboveV - belowV) / (2 * secantSoc));
    const loadV = circuit.loadVoltageV(soc, temperatureC, terms);
    const initialLoadSlopeV = circuit.loadVoltageV(soc, temperatureC, initialTerms) + slopeV * initialShift;
    const nearEmpty =
      1 + NEAR_EMPTY.factor * Math.exp(-Math.max(0, soc - circuit.lowestSoc) / NEAR_EMPTY.soc);
    // All hypotheses share one noise variance, or the weights would favour the one that predicts the least noise.
    noise ??=
      noiseInflation *
      (nearEmpty *
        Math.hypot(
          floorV,
          NOISE_LOAD * loadV,
          NOISE_SOC * slopeV,
          startupCRate * initialLoadSlopeV,
          gassingV,
        )) **
        2;

    const biasV = Math.sqrt(nearEmpty) * Math.hypot(floorV, biasSoc * slopeV);
    const [resistanceV, initialLoadV] = [BIAS_LOAD * untested * loadV, initialSigmaCRate * initialLoadSlopeV];
    const explainedV =
      biasV * hypothesis.value(BIAS) +
      resistanceV * hypothesis.value(RESISTANCE) +
      initialLoadV * hypothesis.value(INITIAL_LOAD);
    hypothesis.observe(
      // The same current is a higher C-rate for a cell that has lost capacity, so the load's voltage is scaled.
      window.voltageV - openV - loadV * inverseHealth - explainedV,
      [
        [SOC, slopeV * inverseHealth],
        [INVERSE_HEALTH, loadV - slopeV * depth],
        [BIAS, biasV],
        [RESISTANCE, resistanceV],
        [INITIAL_LOAD, initialLoadV],
      ],
      noise,
      noiseInflation * ((aboveV + belowV) / 2 - openV) ** 2,
    );
  }
}
