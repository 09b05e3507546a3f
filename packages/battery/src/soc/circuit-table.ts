import { z } from "zod";
import { LOAD_TERMS } from "./load-history.ts";

/** The open-circuit voltage has finer features than the resistances, so it has this many points to each knot. */
export const OPEN_POINTS = 5;
/** Two terms correct the open-circuit voltage and the hysteresis for temperature; the load terms follow. */
export const FIRST_LOAD = 2;
export const TERMS = FIRST_LOAD + LOAD_TERMS;

const rises = (values: readonly number[]): boolean =>
  values.every((value, index) => index === 0 || value > (values[index - 1] as number));

const knot = z.object({
  soc: z.number().min(-10).max(1),
  /** From this knot towards the next: the voltage on the discharge branch, and the rise to the charge branch. */
  openV: z.array(z.tuple([z.number(), z.number()])).length(OPEN_POINTS),
  /** For each temperature: corrections to those two, then each load term's volts at a C-rate of 1. */
  termsV: z.array(z.array(z.number()).length(TERMS)),
});

/** The equivalent circuit as a model's file holds it. */
export const circuitTable = z
  .object({
    temperaturesC: z.array(z.number()).min(2).refine(rises, "must rise"),
    knots: z.array(knot).min(2),
    /** The fit's typical error over the one expected of a good fit. */
    misfit: z.number().positive(),
  })
  .refine(({ knots }) => rises(knots.map(({ soc }) => soc)), "the knots must rise")
  .refine(
    ({ knots, temperaturesC }) => knots.every(({ termsV }) => termsV.length === temperaturesC.length),
    "each knot needs terms for each temperature",
  );

export type CircuitTable = z.output<typeof circuitTable>;
