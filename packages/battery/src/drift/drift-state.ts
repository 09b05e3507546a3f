import { z } from "zod";

const count = z.int().min(0);

interface BandCell {
  /** The cell's usual offset from the pack's median in this band, and the days from which it was learnt. */
  usualV: number;
  days: number;
  /** Today's readings: their number, their sum, and how many of them had fallen. */
  readings: number;
  sumV: number;
  fallen: number;
  /** Whether it had fallen on the last day that the pack spent in this band. */
  hadFallen: boolean;
}

// There are thousands of these, so each is stored as a list of whole numbers, with its voltages in microvolts.
const bandCellSchema = z.tuple([z.int(), count, count, z.int(), count, count]).transform(
  ([usual, days, readings, sum, fallen, hadFallen]): BandCell => ({
    usualV: usual / 1e6,
    days,
    readings,
    sumV: sum / 1e6,
    fallen,
    hadFallen: hadFallen > 0,
  }),
);
const packBandCell = ({
  usualV,
  days,
  readings,
  sumV,
  fallen,
  hadFallen,
}: BandCell): z.input<typeof bandCellSchema> => [
  Math.round(usualV * 1e6),
  days,
  readings,
  Math.round(sumV * 1e6),
  fallen,
  Number(hadFallen),
];

/** What is known of the cells while the pack is in one narrow range of voltage. */
const bandSchema = z.object({ index: z.int(), learntDay: z.int(), cells: z.array(bandCellSchema) });

/** The sums of a regression of steps in voltage on steps in current. */
const loadSchema = z.object({
  squaresA2: z.number().min(0),
  packVA: z.number(),
  cellsVA: z.array(z.number()),
});

const cellSchema = z.object({
  /** Recent readings, and those in which it was low. Older days count for less. */
  readings: z.number().min(0),
  lowReadings: z.number().min(0),
  /** The sum, over the same readings, of how far it stood above its usual place. */
  risesV: z.number().min(0),
  lowSinceS: z.number().optional(),
  /** Whether it had fallen in most readings of the last day, whatever their band. */
  hadFallen: z.boolean(),
  /** A fall that has repeated, and the days since it last did. It is a drift from `sinceS`. */
  fall: z.object({ quietDays: count, sinceS: z.number().optional() }).optional(),
});

export const driftStateSchema = z
  .object({
    latestS: z.number().optional(),
    bands: z.array(bandSchema),
    load: loadSchema,
    cells: z.array(cellSchema),
  })
  .refine(({ bands, load, cells }) =>
    [load.cellsVA, ...bands.map((band) => band.cells)].every(({ length }) => length === cells.length),
  );

/** All that the detector remembers. */
export type DriftState = z.output<typeof driftStateSchema>;
export type Band = z.output<typeof bandSchema>;
export type CellRecord = z.output<typeof cellSchema>;
export type LoadSums = z.output<typeof loadSchema>;

export function emptyDriftState(cellCount: number): DriftState {
  return {
    bands: [],
    load: { squaresA2: 0, packVA: 0, cellsVA: new Array(cellCount).fill(0) },
    cells: Array.from({ length: cellCount }, () => ({
      readings: 0,
      lowReadings: 0,
      risesV: 0,
      hadFallen: false,
    })),
  };
}

/** The form to store, which `driftStateSchema` reads. */
export function packDriftState(state: DriftState): z.input<typeof driftStateSchema> {
  return { ...state, bands: state.bands.map((band) => ({ ...band, cells: band.cells.map(packBandCell) })) };
}
