import type { CanFrame } from "@cellwarden/can";
import { FrameType } from "@cellwarden/can/native";
import { Relays } from "@cellwarden/proto";
import { every } from "../every.ts";
import type { BoardFactory } from "../world.ts";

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
  const contactorType = new FrameType(profile, "ContactorCommand", [
    "Negative",
    "Precharge",
    "Positive",
    "Counter",
  ]);
  const relayType = new FrameType(profile, "RelayCommand", [
    "Heater",
    "Cooler",
    "InsulationPositive",
    "InsulationNegative",
    "Balancer",
    "ImpedanceRelay",
    "ImpedanceCell",
    "Counter",
  ]);
  const statusType = new FrameType(profile, "ControllerStatus", [
    "NegativeClosed",
    "PrechargeClosed",
    "PositiveClosed",
    "InterlockClosed",
    "LeaseLapsed",
  ]);
  const [contactorLease, relayLease] = [new Lease(timing.leaseS), new Lease(timing.leaseS)];
  const isStatusDue = every(timing.periodS.fast);
  const allOff = Relays.create();

  function drive(negative: number, precharge: number, positive: number, nowS: number): void {
    circuit.negative.drive(negative === 1, nowS);
    circuit.precharge.drive(precharge === 1, nowS);
    circuit.positive.drive(positive === 1, nowS);
  }

  return {
    faults: { "interlock-open": "opens the interlock loop" },
    probes: {
      heater: () => world.relays.heater,
      cooler: () => world.relays.cooler,
      balancerRelay: () => world.relays.balancer,
      impedanceRelay: () => world.relays.impedanceCell !== undefined,
    },
    receive(frame: CanFrame, nowS: number): void {
      const command = contactorType.read(frame);
      const opensAll = command && command.Negative + command.Precharge + command.Positive === 0;
      if (command && contactorLease.renew(command.Counter, nowS, opensAll === true)) {
        drive(command.Negative, command.Precharge, command.Positive, nowS);
      }
      const relays = relayType.read(frame);
      if (!relays || !relayLease.renew(relays.Counter, nowS, true)) return;
      world.relays = {
        heater: relays.Heater === 1,
        cooler: relays.Cooler === 1,
        insulationPositive: relays.InsulationPositive === 1,
        insulationNegative: relays.InsulationNegative === 1,
        balancer: relays.Balancer === 1,
        impedanceCell: relays.ImpedanceRelay === 1 ? relays.ImpedanceCell : undefined,
      };
    },
    step(nowS: number, send: (frame: CanFrame) => void): void {
      if (relayLease.hasLapsed(nowS)) world.relays = allOff;
      if (contactorLease.hasLapsed(nowS)) drive(0, 0, 0, nowS);
      if (pack.mode !== "control" || !isStatusDue(nowS)) return;
      const status = {
        NegativeClosed: circuit.negative.readsClosed(nowS, random),
        PrechargeClosed: circuit.precharge.readsClosed(nowS, random),
        PositiveClosed: circuit.positive.readsClosed(nowS, random),
        InterlockClosed: !faults.has("interlock-open"),
        LeaseLapsed: contactorLease.hasLapsed(nowS),
      };
      send(statusType.write(status, nowS));
    },
  };
};
