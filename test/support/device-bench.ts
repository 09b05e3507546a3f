import { Bench, STEP_S } from "./supervisor-bench.ts";

const OPEN = { negative: false, precharge: false, positive: false };
const SENSING = ["packVoltage", "linkVoltage", "current", "cells", "temperatures"];
const driver = (keys) => ({
  devices: [
    { profile: "native", gives: SENSING },
    { interface: "can1", ...keys },
  ],
  timing: { commandS: 0.05 },
  thermal: { cooler: false, heater: false },
});

/** The example vehicle, with another device in place of its controller. */
export const DRIVERS = {
  native: {},
  sbox: driver({ profile: "bmw-sbox", gives: ["contactors"] }),
  relays: driver({ profile: "canopen-relays" }),
  "relays-with-inputs": driver({ profile: "canopen-relays", variant: "with-inputs" }),
};

/** A supervisor's bench whose contactors are driven by a device, which drops them when commands stop. */
export class DeviceBench extends Bench {
  dropsAfterS = 0.31;
  /** Main contacts that do not follow their coils. */
  welded = {};
  isHeard = true;
  isOperational = true;
  sendsInputs = true;
  /** What other devices on the second bus repeat, as `ID#DATA`. */
  otherFrames = [];
  /** Every state that the contactors were commanded to, in order. */
  readonly states = [];
  readonly #driver;
  #commandS = 0;

  constructor(supervisor, name, override = {}) {
    super(supervisor, { ...DRIVERS[name], ...override });
    this.#driver = name;
    this.linkLoadOhm = 30_000;
    this.inputs.bridge = { simulated: false };
    if (name !== "native") this.silent.add("controller");
    this.cluster.listen("command", ({ contactors }) => {
      const state = Object.keys(OPEN).filter((each) => contactors[each]);
      this.#commandS = this.nowS;
      if (this.states.at(-1) !== state.join("+")) this.states.push(state.join("+"));
    });
  }

  run(seconds) {
    this.timeUntil(() => false, seconds - STEP_S / 2);
    return this;
  }

  timeUntil(condition, limitS = 20) {
    return super.timeUntil(() => condition() || void this.#drive(), limitS);
  }

  #drive() {
    const hasDropped = this.nowS - this.#commandS > this.dropsAfterS;
    this.stuck = { ...(hasDropped && OPEN), ...this.welded };
    if (this.#driver === "native") this.inputs.leaseLapsed = hasDropped;
    const texts = [...this.otherFrames, ...(this.isHeard ? this.#ownFrames(hasDropped) : [])];
    const frames = texts.map((text) => frameOn(1, text, this.nowS));
    this.cluster.publish({ topic: "frames.supervisor", message: { packId: this.pack.id, frames } });
  }

  #ownFrames(hasDropped) {
    if (this.#driver === "native") return [];
    if (this.#driver === "sbox") return ["200#0000000000000000"];
    if (hasDropped || !this.isOperational) return ["701#7F"];
    const { negative, precharge, positive } = { ...this.command?.contactors, ...this.stuck };
    const inputs = [negative, precharge, positive, this.inputs.interlock].reduce(
      (bits, on, at) => bits | (on << at),
      0,
    );
    return ["701#05", ...(this.sendsInputs ? [`181#0${inputs.toString(16)}`] : [])];
  }
}

// Not from own-profile.ts, which needs a running vitest that the mutation run does not have.
function frameOn(port, text, timeS) {
  const [id, hex] = text.split("#");
  const flags = { extended: false, fd: false, remote: false, error: false };
  return { timeS, id: Number.parseInt(id, 16), ...flags, data: Buffer.from(hex, "hex"), port };
}
