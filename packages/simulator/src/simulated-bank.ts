import { mean, Random } from "@cellwarden/battery/numeric";
import type { CanFrame } from "@cellwarden/can";
import type { Pack } from "@cellwarden/config";
import { type Bank, isBank, membershipOf } from "@cellwarden/config/bank";
import type { Envelope, Topic } from "@cellwarden/proto";
import { type Core, type Instant, NOTHING, type Overheard } from "@cellwarden/runtime";
import { inverter } from "./boards/inverter.ts";
import { Load } from "./load.ts";
import type { Injected, Part } from "./part.ts";
import { SharedLink } from "./shared-link.ts";
import { MAX_CATCH_UP_S, SimulatedPack } from "./simulated-pack.ts";
import type { Board } from "./world.ts";

const EPSILON_S = 1e-6;

/** Simulated strings on one link, with one load that hears only the bank's limits. */
export class SimulatedBank implements Core {
  readonly subscriptions: readonly Topic[] = ["wire.out", "inject", "supervisor"];
  readonly overhears: readonly Overheard[];
  readonly tickS: number;
  readonly strings: ReadonlyMap<string, SimulatedPack>;
  readonly load: Load;
  readonly faults: Readonly<Record<string, string>>;
  /** Those of a string are named like `string-a.currentA`. */
  readonly probes: Readonly<Record<string, () => number | boolean>>;
  readonly #packId: string;
  readonly #injected = new Map<string, Injected>();
  readonly #link: SharedLink;
  readonly #inverter: Board | undefined;
  #timeS: number;

  constructor(bank: Bank, startS = 0) {
    const strings = bank.strings.map((pack) => new SimulatedPack(pack, startS));
    const worlds = strings.map(({ world }) => world);
    const link = new SharedLink(bank.strings[0], worlds, this.#injected);
    const socPercent = (): number => mean(worlds.map(({ cells }) => cells.probes.socPercent()));
    const source = {
      get sourceV(): number {
        return link.sourceV;
      },
      get seriesOhm(): number {
        return link.seriesOhm;
      },
      get packV(): number {
        return link.linkV;
      },
      probes: { socPercent },
    };
    this.#packId = bank.id;
    this.#link = link;
    this.#timeS = startS;
    this.strings = new Map(strings.map((string) => [string.world.pack.id, string]));
    this.overhears = strings.flatMap(({ world, subscriptions }) =>
      subscriptions.map((topic) => ({ packId: world.pack.id, topic })),
    );
    this.tickS = Math.min(...strings.map(({ tickS }) => tickS));
    this.load = new Load(bank, source, this.#injected, new Random(bank.simulation.seed));
    this.#inverter = inverter({ pack: bank, circuit: source, load: this.load, faults: this.#injected });
    const parts: Part[] = [link, this.load, this.#inverter ?? {}];
    const ofStrings = [...this.strings].flatMap(([id, { probes, world }]) =>
      Object.entries({ ...probes, surgeA: () => link.surgeA(world) }).map(([name, probe]) => [
        `${id}.${name}`,
        probe,
      ]),
    );
    this.faults = Object.assign({}, ...parts.map((part) => part.faults));
    this.probes = Object.assign({}, ...parts.map((part) => part.probes), Object.fromEntries(ofStrings));
  }

  inject(name: string, injected: Injected = {}): void {
    this.#injected.set(name, injected);
  }

  remove(name: string): void {
    this.#injected.delete(name);
  }

  receive({ topic, message }: Envelope, { packS }: Instant): readonly Envelope[] {
    if (topic === "wire.out") for (const frame of message.frames) this.#inverter?.receive?.(frame, packS);
    else if (topic === "supervisor" && !this.#inverter) this.load.followPublished(message.limits, packS);
    else if (topic === "inject") {
      const { fault, remove, index, value } = message;
      if (remove) this.remove(fault);
      else if (Object.hasOwn(this.faults, fault)) this.inject(fault, { index, value });
    }
    return NOTHING;
  }

  overhear(envelope: Envelope, now: Instant): readonly Envelope[] {
    return this.strings.get(envelope.message.packId)?.receive(envelope, now) ?? NOTHING;
  }

  tick({ packS, unixS }: Instant): readonly Envelope[] {
    const envelopes: Envelope[] = [];
    const frames: CanFrame[] = [];
    this.#timeS = Math.max(this.#timeS, packS - Math.max(MAX_CATCH_UP_S, this.tickS));
    while (this.#timeS + this.tickS <= packS + EPSILON_S) {
      this.#timeS += this.tickS;
      this.#link.step(this.tickS, this.load.step(this.#timeS, this.tickS, this.#link.isConnected));
      for (const string of this.strings.values()) string.advanceTo(this.#timeS);
      this.#inverter?.step(this.#timeS, (frame) => frames.push(frame));
    }
    for (const string of this.strings.values()) envelopes.push(...string.tick({ packS: this.#timeS, unixS }));
    if (frames.length > 0) envelopes.push({ topic: "wire.in", message: { packId: this.#packId, frames } });
    return envelopes;
  }
}

export function simulate(pack: Pack, startS = 0): SimulatedPack | SimulatedBank {
  return isBank(pack) ? new SimulatedBank(pack, startS) : new SimulatedPack(pack, startS);
}

/** Those of a gateway's packs that need a simulator of their own. A bank's simulator holds its strings. */
export const simulatedAlone = (packs: readonly Pack[]): Pack[] => packs.filter((pack) => !membershipOf(pack));
