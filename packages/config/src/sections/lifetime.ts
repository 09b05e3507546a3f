import { z } from "zod";

const date = z.iso.date("expected a date such as 2030-01-31");
const celsius = z.number().min(-60).max(100, "too hot for a cell; the unit is degrees Celsius");

export const lifetimeSchema = z.strictObject({
  manufactured: date.optional(),
  /** For a battery that was in service before its record began. */
  firstUsed: date.optional(),
  /** Time beyond these counts as extreme. The defaults are the limits for charging. */
  hotC: celsius.optional(),
  coldC: celsius.optional(),
  /** A smaller current is taken for the sensor's offset, and is not counted. */
  deadbandA: z.number().min(0).optional(),
  /** Records each discharge. The default is on for lead-acid, and for a string with an impedance board. */
  standby: z.boolean().optional(),
});
