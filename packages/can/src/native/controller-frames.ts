import type { CanFrame } from "../frame.ts";
import type { Profile } from "../profile/index.ts";
import { FrameType } from "./frame-type.ts";

/** True is closed. */
interface Contactors {
  readonly negative: boolean;
  readonly precharge: boolean;
  readonly positive: boolean;
}

interface Relays {
  readonly heater: boolean;
  readonly cooler: boolean;
  readonly insulationPositive: boolean;
  readonly insulationNegative: boolean;
  readonly balancer: boolean;
  readonly impedanceCell?: number | undefined;
}

interface ControllerStatus {
  /** What the auxiliary contacts read. */
  readonly closed: Contactors;
  readonly interlockClosed: boolean;
  readonly leaseLapsed: boolean;
}

const CONTACTOR_SIGNALS = ["Negative", "Precharge", "Positive", "Counter"] as const;
const RELAY_SIGNALS = [
  "Heater",
  "Cooler",
  "InsulationPositive",
  "InsulationNegative",
  "Balancer",
  "ImpedanceRelay",
  "ImpedanceCell",
  "Counter",
] as const;
const STATUS_SIGNALS = [
  "NegativeClosed",
  "PrechargeClosed",
  "PositiveClosed",
  "InterlockClosed",
  "LeaseLapsed",
] as const;

// `FrameType.write` replaces this with the running counter.
const ANY_COUNTER = 0;

/** Both ends of the contactor controller's protocol. Each `read` returns undefined for a frame of another type. */
export class ControllerFrames {
  readonly #contactors: FrameType<(typeof CONTACTOR_SIGNALS)[number]>;
  readonly #relays: FrameType<(typeof RELAY_SIGNALS)[number]>;
  readonly #status: FrameType<(typeof STATUS_SIGNALS)[number]>;

  constructor(native: Profile) {
    this.#contactors = new FrameType(native, "ContactorCommand", CONTACTOR_SIGNALS);
    this.#relays = new FrameType(native, "RelayCommand", RELAY_SIGNALS);
    this.#status = new FrameType(native, "ControllerStatus", STATUS_SIGNALS);
  }

  writeContactors({ negative, precharge, positive }: Contactors, nowS: number): CanFrame {
    const signals = { Negative: negative, Precharge: precharge, Positive: positive, Counter: ANY_COUNTER };
    return this.#contactors.write(signals, nowS);
  }

  readContactors(frame: CanFrame): { contactors: Contactors; counter: number } | undefined {
    const signals = this.#contactors.read(frame);
    if (!signals) return undefined;
    const contactors = {
      negative: signals.Negative === 1,
      precharge: signals.Precharge === 1,
      positive: signals.Positive === 1,
    };
    return { contactors, counter: signals.Counter };
  }

  writeRelays(relays: Relays, nowS: number): CanFrame {
    const signals = {
      Heater: relays.heater,
      Cooler: relays.cooler,
      InsulationPositive: relays.insulationPositive,
      InsulationNegative: relays.insulationNegative,
      Balancer: relays.balancer,
      ImpedanceRelay: relays.impedanceCell !== undefined,
      ImpedanceCell: relays.impedanceCell ?? 0,
      Counter: ANY_COUNTER,
    };
    return this.#relays.write(signals, nowS);
  }

  readRelays(frame: CanFrame): { relays: Relays; counter: number } | undefined {
    const signals = this.#relays.read(frame);
    if (!signals) return undefined;
    const relays = {
      heater: signals.Heater === 1,
      cooler: signals.Cooler === 1,
      insulationPositive: signals.InsulationPositive === 1,
      insulationNegative: signals.InsulationNegative === 1,
      balancer: signals.Balancer === 1,
      impedanceCell: signals.ImpedanceRelay === 1 ? signals.ImpedanceCell : undefined,
    };
    return { relays, counter: signals.Counter };
  }

  writeStatus({ closed, interlockClosed, leaseLapsed }: ControllerStatus, nowS: number): CanFrame {
    const signals = {
      NegativeClosed: closed.negative,
      PrechargeClosed: closed.precharge,
      PositiveClosed: closed.positive,
      InterlockClosed: interlockClosed,
      LeaseLapsed: leaseLapsed,
    };
    return this.#status.write(signals, nowS);
  }

  readStatus(frame: CanFrame): ControllerStatus | undefined {
    const signals = this.#status.read(frame);
    if (!signals) return undefined;
    const closed = {
      negative: signals.NegativeClosed === 1,
      precharge: signals.PrechargeClosed === 1,
      positive: signals.PositiveClosed === 1,
    };
    return { closed, interlockClosed: signals.InterlockClosed === 1, leaseLapsed: signals.LeaseLapsed === 1 };
  }
}
