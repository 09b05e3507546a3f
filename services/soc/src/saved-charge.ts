import type { Start } from "@cellwarden/battery/soc";
import type { Pack } from "@cellwarden/config";
import { z } from "zod";

/** The file's format. It spells `offsetCRate` as `offsetC` and `deltas` as `leads`, which stored files depend on. */
const fileSchema = z.object({
  version: z.literal(1),
  /** State that was saved for other cells is not used. */
  cells: z.string(),
  unixS: z.number(),
  estimate: z.object({
    soc: z.number().min(-2).max(1),
    sigma: z.number().min(0),
    offsetC: z.number().optional(),
    health: z.number().positive().optional(),
    healthSigma: z.number().min(0).optional(),
    hysteresis: z.number().min(0).max(1.001).optional(),
  }),
  leads: z.array(z.number()),
  knowsHealth: z.boolean(),
});

const savedCharge = fileSchema.transform(({ estimate: { offsetC, ...estimate }, leads, ...rest }) => ({
  ...rest,
  estimate: { ...estimate, offsetCRate: offsetC },
  deltas: leads,
}));

export type SavedCharge = z.output<typeof savedCharge>;

/** The sigma of the health at a first start, when the pack's age is unknown. */
const NEW_HEALTH_SIGMA = 0.1;
/** The charge may have moved since it was saved: by this much before the stop, and more with every hour since. */
const OFF_TIME_SIGMA = { atOnce: 0.01, perHour: 0.002, atMost: 0.05 };

export const describeCells = ({ cells }: Pack): string =>
  `${cells.inSeries} × ${cells.capacityAh} Ah ${cells.chemistry}`;

export function restore(pack: Pack, state: unknown): SavedCharge | undefined {
  const { data } = savedCharge.safeParse(state);
  return data?.cells === describeCells(pack) ? data : undefined;
}

export function toFile({
  estimate: { offsetCRate, ...estimate },
  deltas,
  ...rest
}: SavedCharge): z.input<typeof fileSchema> {
  return { ...rest, estimate: { ...estimate, offsetC: offsetCRate }, leads: deltas };
}

export function startFrom(saved: SavedCharge | undefined, unixS: number): Start {
  if (!saved) return { healthSigma: NEW_HEALTH_SIGMA };
  const hours = Math.abs(unixS - saved.unixS) / 3600;
  const offTimeSigma = Math.min(
    OFF_TIME_SIGMA.atMost,
    OFF_TIME_SIGMA.atOnce + OFF_TIME_SIGMA.perHour * hours,
  );
  return { ...saved.estimate, sigma: Math.hypot(saved.estimate.sigma, offTimeSigma) };
}
