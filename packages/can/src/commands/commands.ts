import { listNames, Mismatch } from "../profile/binder.ts";
import type { ProfileMessage } from "../profile/profile-message.ts";
import { FramePlan } from "./frame-plan.ts";
import { CONTACTORS, type Output, STATES, type State } from "./outputs.ts";
import type { CommandsSettings, SignalSettings } from "./schema.ts";

/** A write to a device, and the frame that proves it. */
export interface SetUpStep {
  readonly name: string;
  readonly send: FramePlan;
  readonly expect: FramePlan;
  /** It is asked again from time to time, to find a device that has forgotten its set-up without a sign. */
  readonly repeat: boolean;
}

type Frames = Readonly<Record<string, Readonly<Record<string, SignalSettings>>>>;

/** How a device is commanded. It holds every frame that may be sent to the device. */
export class Commands {
  /** As the profile gives them. */
  readonly settings: CommandsSettings;
  /** The message whose arrival shows that the device is there. */
  readonly status: ProfileMessage;
  /** Sent with every command, in this order. */
  readonly frames: readonly FramePlan[];
  readonly setUp: readonly SetUpStep[];
  readonly outputs: readonly Output[];
  /** The states of the contactors that it can be put in; none if it drives no contactors. */
  readonly states: readonly State[];

  constructor(settings: CommandsSettings, messages: readonly ProfileMessage[], idOffset: number) {
    const entryOf = (name: string, path: readonly string[]): ProfileMessage => {
      const entry = messages.find(({ message }) => message.name === name);
      if (entry) return entry;
      const known = listNames(
        messages.map(({ message }) => message),
        name,
      );
      throw new Mismatch(`the profile lists no message ${name}; ${known}`, path);
    };
    const plansOf = (frames: Frames, ...parents: string[]): FramePlan[] =>
      Object.entries(frames).map(([name, signals]) => {
        const path = ["commands", ...parents, name];
        return new FramePlan(entryOf(name, path), signals, idOffset, path);
      });
    this.settings = settings;
    this.status = entryOf(settings.status, ["commands", "status"]);
    this.frames = plansOf(settings.frames, "frames");
    this.setUp = settings.setUp.map(({ name, send, expect, repeat }, at) => ({
      name,
      repeat,
      send: plansOf(send, "setUp", `${at}`, "send")[0] as FramePlan,
      expect: plansOf(expect, "setUp", `${at}`, "expect")[0] as FramePlan,
    }));
    this.outputs = [...new Set(this.frames.flatMap(({ outputs }) => outputs))];
    const undriven = CONTACTORS.filter((contactor) => !this.outputs.includes(contactor));
    const isKnown = (state: State): boolean => this.frames.every(({ states }) => states.includes(state));
    this.states = undriven.length === 0 ? STATES.filter(isKnown) : [];
    if (undriven.length > 0 && undriven.length < CONTACTORS.length)
      throw new Mismatch(`no signal carries the ${undriven.join(" or the ")} contactor`, [
        "commands",
        "frames",
      ]);
    if (this.status.periodS === undefined || this.sent.includes(this.status))
      throw new Mismatch("must be a message that the device repeats, with a periodS", ["commands", "status"]);
  }

  /** The messages that we send. */
  get sent(): ProfileMessage[] {
    return [...this.frames, ...this.setUp.map(({ send }) => send)].map(({ entry }) => entry);
  }
}
