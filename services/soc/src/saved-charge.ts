import { createHash } from "node:crypto";
import { TRACKER_STATES } from "@cellwarden/battery/soc";
import { z } from "zod";
import type { GaugedPack, PackModel } from "./pack-model.ts";

const common = {
  /** State that was saved for other cells is not used. */
  cells: z.string(),
  unixS: z.number(),
};

const current = z.object({
  version: z.literal(2),
  ...common,
  /** The mean cell's charge, as a share of what it holds now. */
  fill: z.number(),
  sigma: z.number().min(0),
  deltas: z.array(z.number()),
  learnt: z
    .object({
      /** The curve and the resistance were learnt against this model, and mean nothing beside another. */
      model: z.string(),
      mean: z.array(z.number()).length(TRACKER_STATES),
      covariance: z.array(z.number()).length(TRACKER_STATES ** 2),
      hysteresis: z.number().min(0).max(1),
      isMeasured: z.boolean(),
      fullFill: z.number().optional(),
    })
    .optional(),
});

export type SavedCharge = z.output<typeof current>;

/** Version 1's sigma was far too small, so its charge is kept as a first guess only. */
const VERSION_1_SIGMA = 0.2;

/** Version 1 let a borrowed curve move the capacity and the sensor's offset, so neither is kept. */
const version1 = z
  .object({
    version: z.literal(1),
    ...common,
    estimate: z.object({ soc: z.number().min(-2).max(1), health: z.number().positive().default(1) }),
    leads: z.array(z.number()),
  })
  .transform(
    ({ cells, unixS, estimate: { soc, health }, leads }): SavedCharge => ({
      version: 2,
      cells,
      unixS,
      fill: Math.max(0, 1 - (1 - soc) / health),
      sigma: VERSION_1_SIGMA,
      deltas: leads,
    }),
  );

export const describeCells = ({ cells }: GaugedPack): string =>
  `${cells.inSeries} × ${cells.capacityAh} Ah ${cells.chemistry}`;

export const describeModel = ({ model }: PackModel): string =>
  createHash("sha256").update(JSON.stringify(model.circuit)).digest("hex").slice(0, 16);

export function restore(pack: GaugedPack, state: unknown): SavedCharge | undefined {
  const { data } = z.union([current, version1]).safeParse(state);
  return data?.cells === describeCells(pack) ? data : undefined;
}
