import type { Pack } from "@cellwarden/config";
import { asStale, type Envelope, type Reading, SocState, type Topic } from "@cellwarden/proto";
import { type Core, type CoreContext, type Instant, NOTHING, save } from "@cellwarden/runtime";
import { Inputs } from "./inputs.ts";
import type { Figures } from "./pack-figures.ts";
import { PackGauge } from "./pack-gauge.ts";
import { restore } from "./saved-charge.ts";

/** For a pack that reports no temperature. */
const ASSUMED_C = 25;
/** Each save is synced to flash: one for each point of charge, at most one a minute and at least one an hour. */
const SAVE = { change: 0.01, soonestS: 60, latestS: 3600 };

export class SocCore implements Core {
  readonly subscriptions: readonly Topic[] = ["hv", "cells", "thermal", "frames.soc"];
  readonly tickS = 1;
  readonly #pack: Pack;
  readonly #inputs: Inputs;
  readonly #gauge: PackGauge;
  #figures: Figures | undefined;
  #saved: { atS: number; soc: number };

  constructor({ pack, saved, startedAt }: CoreContext) {
    this.#pack = pack;
    this.#inputs = new Inputs(pack);
    this.#gauge = new PackGauge(pack, restore(pack, saved.state), startedAt.unixS);
    this.#saved = { atS: startedAt.packS, soc: Infinity };
  }

  receive({ topic, message }: Envelope): readonly Envelope[] {
    if (topic === "hv") this.#inputs.hearHv(message);
    else if (topic === "cells") this.#inputs.hearCells(message);
    else if (topic === "thermal") this.#inputs.hearThermal(message);
    else if (topic === "frames.soc") for (const frame of message.frames) this.#inputs.hearFrame(frame);
    return NOTHING;
  }

  tick(now: Instant): readonly Envelope[] {
    const means = this.#inputs.take();
    const { meanC = ASSUMED_C, coldestC = meanC } = this.#inputs;
    if (means) this.#figures = this.#gauge.step(means, meanC, coldestC);
    else if (this.#figures && now.packS - this.#figures.socPercent.stampS > this.#pack.timing.staleS.fast)
      this.#figures = stale(this.#figures);
    const state = {
      ...this.#figures,
      packId: this.#pack.id,
      stampS: now.packS,
      findings: this.#gauge.findings,
    };
    return [{ topic: "soc", message: SocState.create(state) }, ...(means ? this.#saveIfDue(now) : NOTHING)];
  }

  #saveIfDue({ packS, unixS }: Instant): readonly Envelope[] {
    const sinceS = packS - this.#saved.atS;
    const soc = (this.#figures?.socPercent.value ?? Number.NaN) / 100;
    const isDue = sinceS >= (Math.abs(soc - this.#saved.soc) >= SAVE.change ? SAVE.soonestS : SAVE.latestS);
    const state = isDue ? this.#gauge.toSaved(unixS) : undefined;
    if (!state) return NOTHING;
    this.#saved = { atS: packS, soc };
    return [save(this.#pack, "soc", state)];
  }
}

function stale(figures: Figures): Figures {
  const entries = Object.entries<Reading | readonly Reading[]>(figures);
  return Object.fromEntries(
    entries.map(([key, value]) => [key, "quality" in value ? asStale(value) : value.map(asStale)]),
  ) as Figures;
}
