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

/**
 * The contactor controller's end of the protocol. The gateway's end is the profile's `commands`.
 * Each `read` returns undefined for a frame of another type.
 */
export class ControllerFrames {
  readonly #contactors: FrameType<(typeof CONTACTOR_SIGNALS)[number]>;
  readonly #relays: FrameType<(typeof RELAY_SIGNALS)[number]>;
  readonly #status: FrameType<(typeof STATUS_SIGNALS)[number]>;

  constructor(native: Profile) {
    this.#contactors = new FrameType(native, "ContactorCommand", CONTACTOR_SIGNALS);
    this.#relays = new FrameType(native, "RelayCommand", RELAY_SIGNALS);
    this.#status = new FrameType(native, "ControllerStatus", STATUS_SIGNALS);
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
}
