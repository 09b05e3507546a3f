import { DriftDetector, type DriftState, packDriftState } from "@cellwarden/battery/drift";
import type { Pack } from "@cellwarden/config";
import { type CellState, type Envelope, type Finding, type Topic, trusted } from "@cellwarden/proto";
import { type Core, type CoreContext, type Instant, NOTHING, save } from "@cellwarden/runtime";
import { restoreDrift } from "./saved-drift.ts";

const READING_PERIOD_S = 60;
/** The first save comes soon, since a vehicle's gateway may run for only minutes. Later ones spare the flash. */
const SAVE_AFTER_S = { first: 120, longest: 3600 };

/** Gives the drift detector a reading each minute, and reports the cells that it finds drifting. */
export class CellDriftCore implements Core {
  readonly subscriptions: readonly Topic[] = ["cells", "balancing"];
  readonly tickS: number;
  readonly #pack: Pack;
  readonly #state: DriftState;
  readonly #detector: DriftDetector;
  /** From the pack's clock, which starts anew with the host, to the detector's, which goes on. */
  readonly #toWatchedS: number;
  #cells: CellState | undefined;
  #findings: Finding[];
  #readingDueS: number;
  #save: { readonly dueS: number; readonly afterS: number };

  constructor({ pack, saved, startedAt }: CoreContext) {
    const { detector, watchedS } = restoreDrift(saved.state, pack.cells.inSeries, startedAt.unixS);
    this.tickS = pack.timing.serviceLostS;
    this.#pack = pack;
    this.#state = detector;
    this.#detector = new DriftDetector(detector);
    this.#toWatchedS = watchedS - startedAt.packS;
    this.#findings = this.#find();
    this.#readingDueS = startedAt.packS;
    this.#save = { dueS: startedAt.packS + SAVE_AFTER_S.first, afterS: SAVE_AFTER_S.first };
  }

  receive({ topic, message }: Envelope, { packS }: Instant): readonly Envelope[] {
    if (topic === "cells") this.#cells = message;
    // A balancer's current drops voltage in the cells and their sense wires, so readings wait for its rests.
    else if (topic === "balancing" && message.running)
      this.#readingDueS = packS + Math.max(this.#pack.balancing.restS / 2, this.tickS);
    return NOTHING;
  }

  tick(now: Instant): readonly Envelope[] {
    const saved = now.packS >= this.#readingDueS ? this.#read(now) : NOTHING;
    const message = { packId: this.#pack.id, stampS: now.packS, findings: this.#findings };
    return [...saved, { topic: "cell-drift", message }];
  }

  #read({ packS, unixS }: Instant): readonly Envelope[] {
    const { cells: string, timing } = this.#pack;
    const cells = this.#cells;
    const currentA = trusted(cells?.currentA);
    if (cells?.voltagesV.length !== string.inSeries || currentA === undefined) return NOTHING;
    if (packS - cells.stampS > timing.staleS.cells) return NOTHING;
    this.#readingDueS = packS + READING_PERIOD_S;
    const watchedS = packS + this.#toWatchedS;
    const voltagesV = cells.voltagesV.map((reading) => trusted(reading) ?? Number.NaN);
    this.#detector.add({ timeS: watchedS, voltagesV, currentA });
    const before = this.#findings;
    this.#findings = this.#find();
    if (packS < this.#save.dueS && before[0]?.detail === this.#findings[0]?.detail) return NOTHING;
    const afterS = Math.min(2 * this.#save.afterS, SAVE_AFTER_S.longest);
    this.#save = { dueS: packS + afterS, afterS };
    const state = { version: 1, watchedS, unixS, detector: packDriftState(this.#state) };
    return [save(this.#pack, "cell-drift", state)];
  }

  /** One finding, since a diagnosis shows one. It points at the cell that has drifted longest. */
  #find(): Finding[] {
    const [first, ...others] = this.#detector
      .verdicts()
      .filter(({ kind }) => kind === "drifting")
      .sort((one, other) => one.sinceS - other.sinceS)
      .map(({ cell }) => cell);
    if (first === undefined) return [];
    const also = others.map((cell) => `, as has cell ${cell}`).join("");
    return [
      {
        code: "cell-drifting",
        detail: `cell ${first} has drifted below its neighbours${also}`,
        index: first,
      },
    ];
  }
}
