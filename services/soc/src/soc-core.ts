import type { Pack } from "@cellwarden/config";
import { asStale, type Envelope, type Reading, SocState, type Topic } from "@cellwarden/proto";
import { type Core, type CoreContext, type Instant, NOTHING, save } from "@cellwarden/runtime";
import { Inputs } from "./inputs.ts";
import { PackGauge } from "./pack-gauge.ts";
import { packModel } from "./pack-model.ts";
import type { SocReadings } from "./pack-readings.ts";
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
  #readings: SocReadings | undefined;
  #saved: { atS: number; soc: number };

  constructor({ pack, saved, startedAt }: CoreContext) {
    this.#pack = pack;
    this.#inputs = new Inputs(pack);
    this.#gauge = new PackGauge(pack, packModel(pack), restore(pack, saved.state), startedAt.unixS);
    this.#saved = { atS: startedAt.packS, soc: Infinity };
  }

  receive({ topic, message }: Envelope): readonly Envelope[] {
    if (topic === "hv") this.#inputs.receiveHv(message);
    else if (topic === "cells") this.#inputs.receiveCells(message);
    else if (topic === "thermal") this.#inputs.receiveThermal(message);
    else if (topic === "frames.soc") for (const frame of message.frames) this.#inputs.receiveFrame(frame);
    return NOTHING;
  }

  tick(now: Instant): readonly Envelope[] {
    const means = this.#inputs.take();
    const { meanC = ASSUMED_C, coldestC = meanC } = this.#inputs;
    if (means) {
      this.#gauge.step(means, meanC);
      this.#readings = this.#gauge.readings(coldestC);
    } else if (this.#readings && now.packS - this.#readings.socPercent.stampS > this.#pack.timing.staleS.fast)
      this.#readings = stale(this.#readings);
    const state = {
      ...this.#readings,
      packId: this.#pack.id,
      stampS: now.packS,
      findings: this.#gauge.findings,
    };
    return [{ topic: "soc", message: SocState.create(state) }, ...(means ? this.#saveIfDue(now) : NOTHING)];
  }

  #saveIfDue({ packS, unixS }: Instant): readonly Envelope[] {
    const sinceS = packS - this.#saved.atS;
    const soc = (this.#readings?.socPercent.value ?? Number.NaN) / 100;
    const isDue = sinceS >= (Math.abs(soc - this.#saved.soc) >= SAVE.change ? SAVE.soonestS : SAVE.latestS);
    const state = isDue ? this.#gauge.toSaved(unixS) : undefined;
    if (!state) return NOTHING;
    this.#saved = { atS: packS, soc };
    return [save(this.#pack, "soc", state)];
  }
}

function stale(readings: SocReadings): SocReadings {
  const entries = Object.entries<Reading | readonly Reading[]>(readings);
  return Object.fromEntries(
    entries.map(([key, value]) => [key, "quality" in value ? asStale(value) : value.map(asStale)]),
  ) as SocReadings;
}
