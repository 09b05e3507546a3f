import type { CanFrame } from "@cellwarden/can";
import { ControllerFrames } from "@cellwarden/can/native";
import { Contactors, Relays } from "@cellwarden/proto";
import { every } from "../every.ts";
import type { BoardFactory } from "../world.ts";
import { Switches } from "./sensor.ts";

const COUNTER_MODULUS = 16;
const MAX_STEPS_AHEAD = 7;

/** Follows a repeated command, as docs/native-protocol.md asks of the firmware. */
class Lease {
  readonly #leaseS: number;
  #counter = 0;
  #renewedS = Number.NEGATIVE_INFINITY;

  constructor(leaseS: number) {
    this.#leaseS = leaseS;
  }

  hasLapsed(nowS: number): boolean {
    return nowS - this.#renewedS > this.#leaseS;
  }

  /** While the lease runs, only a later frame renews it. After a lapse, only one that `mayStart` a new lease. */
  renew(counter: number, nowS: number, mayStart: boolean): boolean {
    const ahead = (counter - this.#counter + COUNTER_MODULUS) % COUNTER_MODULUS;
    if (this.hasLapsed(nowS) ? !mayStart : ahead < 1 || ahead > MAX_STEPS_AHEAD) return false;
    this.#counter = counter;
    this.#renewedS = nowS;
    return true;
  }
}

/** Drives the contactors and relays while it is commanded to, and reports the auxiliary contacts. */
export const controller: BoardFactory = (world, random) => {
  const { pack, circuit, faults } = world;
  const { profile, timing } = pack;
  const frames = new ControllerFrames(profile);
  const [contactorLease, relayLease] = [new Lease(timing.leaseS), new Lease(timing.leaseS)];
  const isStatusDue = every(timing.periodS.fast);
  const allOff = Relays.create();
  const allOpen = Contactors.create();

  const feedback = new Switches(faults, "feedback", "the auxiliary contacts");
  const interlock = new Switches(faults, "interlock", "the interlock's input");

  function drive({ negative, precharge, positive }: Contactors, nowS: number): void {
    circuit.negative.drive(negative, nowS);
    circuit.precharge.drive(precharge, nowS);
    circuit.positive.drive(positive, nowS);
  }

  return {
    faults: { "interlock-open": "opens the interlock loop", ...feedback.faults, ...interlock.faults },
    probes: {
      heater: () => world.relays.heater,
      cooler: () => world.relays.cooler,
      balancerRelay: () => world.relays.balancer,
      impedanceRelay: () => world.relays.impedanceCell !== undefined,
    },
    receive(frame: CanFrame, nowS: number): void {
      const command = frames.readContactors(frame);
      if (command) {
        const { negative, precharge, positive } = command.contactors;
        const opensAll = !(negative || precharge || positive);
        if (contactorLease.renew(command.counter, nowS, opensAll)) drive(command.contactors, nowS);
      }
      const relayCommand = frames.readRelays(frame);
      if (relayCommand && relayLease.renew(relayCommand.counter, nowS, true))
        world.relays = relayCommand.relays;
    },
    step(nowS: number, send: (frame: CanFrame) => void): void {
      if (relayLease.hasLapsed(nowS)) world.relays = allOff;
      if (contactorLease.hasLapsed(nowS)) drive(allOpen, nowS);
      if (pack.mode !== "control" || !isStatusDue(nowS)) return;
      const closed = {
        negative: feedback.read(circuit.negative.readsClosed(nowS, random, faults), 0),
        precharge: feedback.read(circuit.precharge.readsClosed(nowS, random, faults), 1),
        positive: feedback.read(circuit.positive.readsClosed(nowS, random, faults), 2),
      };
      const interlockClosed = interlock.read(!faults.has("interlock-open"));
      // The status has no code for "not available".
      if (faults.has("feedback-sensor-missing") || faults.has("interlock-sensor-missing")) return;
      send(
        frames.writeStatus({ closed, interlockClosed, leaseLapsed: contactorLease.hasLapsed(nowS) }, nowS),
      );
    },
  };
};
