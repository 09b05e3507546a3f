import { type HistoryPoint, HistoryRecord } from "@cellwarden/proto";
import { endOf } from "./points.ts";
import type { Store } from "./store.ts";
import { storedSubject, streamOf, TIERS, type Tier } from "./streams.ts";

/** One pack's seconds, minutes and hours, read as one record. */
export class Tiers {
  readonly #store: Store;
  readonly #packId: string;

  constructor(store: Store, packId: string) {
    this.#store = store;
    this.#packId = packId;
  }

  /** The coarsest tier from which points of this step can be made. */
  static servingStep(stepS: number): Tier {
    return TIERS.findLast((tier) => stepS % tier.stepS === 0) ?? TIERS[0];
  }

  /**
   * The records of `wanted` in order of time. Coarser ones stand in for those that have fallen out of
   * retention, and finer ones for those that are not summed up yet.
   */
  async finest(wanted: Tier, fromS: number, toS: number): Promise<HistoryPoint[]> {
    let points: HistoryPoint[] = [];
    let reachedS = fromS;
    for (const [at, tier] of [...TIERS.entries()].reverse()) {
      const finer = tier.stepS > wanted.stepS ? TIERS[at - 1] : undefined;
      const untilS = finer ? Math.min(toS, await this.#horizonS(finer)) : toS;
      if (reachedS >= untilS) continue;
      for (const period of await this.#store.periods(this.#packId, tier.kind, reachedS, untilS)) {
        points = points.concat(await this.#read(tier, period, reachedS, untilS));
      }
      reachedS = Math.max(reachedS, ...points.slice(-1).map(endOf));
    }
    return points;
  }

  /** Where the first record in the range starts, so that a page need not begin with years of nothing. */
  async firstS(fromS: number, toS: number): Promise<number | undefined> {
    const starts = await Promise.all(
      TIERS.map(async (tier, at) => {
        const finer = TIERS[at - 1];
        return this.#edge(tier, fromS, finer ? Math.min(toS, await this.#horizonS(finer)) : toS, 0);
      }),
    );
    const found = starts.flatMap((point) => point?.unixS ?? []);
    return found.length > 0 ? Math.max(fromS, Math.min(...found)) : undefined;
  }

  /** Where the last record ends. */
  async lastS(fromS: number): Promise<number | undefined> {
    const ends = await Promise.all(
      TIERS.map((tier) => this.#edge(tier, fromS, Number.POSITIVE_INFINITY, -1)),
    );
    const found = ends.flatMap((point) => (point ? endOf(point) : []));
    return found.length > 0 ? Math.max(...found) : undefined;
  }

  async #edge(tier: Tier, fromS: number, toS: number, at: 0 | -1): Promise<HistoryPoint | undefined> {
    const periods = fromS < toS ? await this.#store.periods(this.#packId, tier.kind, fromS, toS) : [];
    for (const period of at === 0 ? periods : periods.reverse()) {
      const point = (await this.#read(tier, period, fromS, toS)).at(at);
      if (point) return point;
    }
    return undefined;
  }

  /** The time before which a tier has lost records to retention. */
  async #horizonS({ kind }: Tier): Promise<number> {
    const stream = streamOf(this.#packId, kind);
    const state = (await this.#store.info(stream))?.state;
    if (!state?.messages) return Number.POSITIVE_INFINITY;
    if (state.first_seq === 1) return Number.NEGATIVE_INFINITY;
    const [oldest] = await this.#store.read(stream, storedSubject(this.#packId, kind, ">"), HistoryRecord, 1);
    return oldest?.message.point.unixS ?? Number.POSITIVE_INFINITY;
  }

  async #read({ kind }: Tier, period: number, fromS: number, toS: number): Promise<HistoryPoint[]> {
    const subject = storedSubject(this.#packId, kind, period);
    const records = await this.#store.read(streamOf(this.#packId, kind), subject, HistoryRecord);
    return records
      .map(({ message }) => message.point)
      .filter((point) => endOf(point) > fromS && point.unixS < toS)
      .sort((a, b) => a.unixS - b.unixS);
  }
}
