import { z } from "zod";

const positive = z.number().positive();

const autoCloseSchema = z.strictObject(
  {
    /** The most attempts in any hour. */
    perHour: z.int().min(1).max(12).default(3),
    /** How long the pack must have been ready to close before each. */
    afterS: z.number().min(1).default(10),
  },
  {
    error: ({ code }) =>
      code === "invalid_type" ? "expected true, false, or the keys perHour and afterS" : undefined,
  },
);

export const contactorsSchema = z.strictObject({
  prechargeOhm: positive,
  linkCapacitanceF: positive,
  /** The most that the contactors can interrupt. */
  breakCurrentA: positive,
  /** The link counts as charged within this share of the pack's voltage. */
  prechargeGapPercent: z.number().min(1).max(20).default(5),
  prechargeAttempts: z.int().min(1).max(10).default(3),
  /** The resistor's rest after an attempt. */
  prechargeRestS: positive.default(3),
  /** The heat that the resistor may hold, and the time constant with which it sheds it. */
  prechargeHeatJ: positive.optional(),
  prechargeCoolS: positive.default(60),
  /** How long the auxiliary contact may disagree with the command. */
  feedbackS: positive.default(0.3),
  /** How long a contactor that has no auxiliary contact is given to move. */
  switchS: positive.max(1).default(0.1),
  /** An orderly opening waits this long for the current to fall below `openBelowA`. */
  openWaitS: positive.default(1),
  openBelowA: positive.default(5),
  /** Above the break rating, the fuse gets this long to clear. */
  fuseWaitS: positive.default(3),
  /** The most that may flow on joining a live link, and the load on each other string below which that may happen. */
  joinSurgeA: positive.optional(),
  joinBelowA: positive.optional(),
  /** Closes with no request at a start, and after a trip that did not latch. */
  autoClose: z
    .preprocess(
      (given) => (given === true ? {} : given === false ? undefined : given),
      autoCloseSchema.optional(),
    )
    .optional(),
});

export type ContactorSettings = z.output<typeof contactorsSchema>;

/** What the precharge resistor takes in charging an empty link, whatever its resistance. */
export function fullChargeHeatJ({ linkCapacitanceF }: ContactorSettings, packV: number): number {
  return (linkCapacitanceF * packV ** 2) / 2;
}
