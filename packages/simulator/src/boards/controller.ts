import type { CanFrame } from "@cellwarden/can";
import { ControllerFrames } from "@cellwarden/can/native";
import { nativeDevice } from "@cellwarden/config";
import { Relays } from "@cellwarden/proto";
import { ALL_OPEN } from "../circuit.ts";
import { every } from "../every.ts";
import { holdsForS, SILENCE_FAULTS } from "../silence.ts";
import type { BoardFactory } from "../world.ts";
import { contactInputs } from "./contact-inputs.ts";

const COUNTER_MODULUS = 16;
const MAX_STEPS_AHEAD = 7;

/** Follows a repeated command, as docs/native-protocol.md asks of the firmware. */
class Lease {
  readonly #leaseS: () => number;
  #counter = 0;
  #renewedS = Number.NEGATIVE_INFINITY;

  constructor(leaseS: () => number) {
    this.#leaseS = leaseS;
  }

  hasLapsed(nowS: number): boolean {
    return !Number.isFinite(this.#renewedS) || nowS - this.#renewedS > this.#leaseS();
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
  const { pack, circuit } = world;
  const { profile, timing } = pack;
  const device = nativeDevice(pack);
  if (!device) return undefined;
  const drivesContactors = device.gives.includes("contactors");
  const hasStatus = pack.mode === "control" && (drivesContactors || device.gives.includes("interlock"));
  const frames = new ControllerFrames(profile);
  const [contactorLease, relayLease] = [new Lease(() => holdsForS(world)), new Lease(() => timing.leaseS)];
  const isStatusDue = every(timing.periodS.fast);
  const allOff = Relays.create();
  const inputs = contactInputs(world, device, random);

  return {
    faults: { ...inputs.faults, ...(drivesContactors && pack.mode === "control" ? SILENCE_FAULTS : {}) },
    probes: {
      cooler: () => world.relays.cooler,
      balancerRelay: () => world.relays.balancer,
      impedanceRelay: () => world.relays.impedanceCell !== undefined,
    },
    receive(frame: CanFrame, nowS: number): void {
      const command = drivesContactors && frames.readContactors(frame);
      if (command) {
        const { negative, precharge, positive } = command.contactors;
        const opensAll = !(negative || precharge || positive);
        if (contactorLease.renew(command.counter, nowS, opensAll)) circuit.drive(command.contactors, nowS);
      }
      const relayCommand = frames.readRelays(frame);
      if (relayCommand && relayLease.renew(relayCommand.counter, nowS, true))
        world.relays = relayCommand.relays;
    },
    step(nowS: number, send: (frame: CanFrame) => void): void {
      if (relayLease.hasLapsed(nowS)) world.relays = allOff;
      const leaseLapsed = contactorLease.hasLapsed(nowS);
      if (drivesContactors && leaseLapsed) circuit.drive(ALL_OPEN, nowS);
      const read = hasStatus && isStatusDue(nowS) && inputs.read(nowS);
      if (read) send(frames.writeStatus({ ...read, leaseLapsed }, nowS));
    },
  };
};
