import { type CanFrame, FrameTable, keyOf } from "@cellwarden/can";
import type { Commands, FramePlan, Outputs } from "@cellwarden/can/commands";
import { promises, QuantityReader } from "@cellwarden/can/profile";
import type { Device, Pack } from "@cellwarden/config";
import { DeviceSetUp } from "./device-set-up.ts";

const SILENT_PERIODS = 3;
const NO_CONTACTORS = { negative: false, precharge: false, positive: false };

/**
 * Turns commands into one device's frames. It sends nothing by itself, so the device hears nothing that could keep an
 * output on unless the supervisor has just asked for it.
 */
export class CommandedDevice {
  readonly drivesContactors: boolean;
  readonly #name: string;
  readonly #plans: readonly FramePlan[];
  readonly #counters: number[];
  readonly #leaseMs: number;
  readonly #setUp: DeviceSetUp | undefined;
  readonly #status: FrameTable<true>;
  readonly #lapseReader: QuantityReader;
  readonly #silentS: number;
  /** It tells the supervisor of a lapse, and then obeys only a command to open, as our own controller does. */
  readonly #guardsItself: boolean;
  #heardS = Number.NEGATIVE_INFINITY;
  #isLost = true;

  constructor(device: Device, commands: Commands, plans: readonly FramePlan[], { timing }: Pack) {
    const { status, setUp } = commands;
    this.drivesContactors = device.gives.includes("contactors");
    this.#name = device.name;
    this.#plans = plans;
    this.#counters = plans.map(() => 0);
    this.#leaseMs = Math.round(1000 * timing.leaseS);
    this.#setUp = setUp.length > 0 ? new DeviceSetUp(setUp, this.#leaseMs) : undefined;
    this.#status = new FrameTable([[status.ids, true]]);
    this.#lapseReader = new QuantityReader(device.profile, ["leaseLapsed"]);
    this.#silentS = Math.max(timing.leaseS, SILENT_PERIODS * (status.periodS ?? 0));
    this.#guardsItself = !this.#setUp && promises(device.profile, "leaseLapsed");
  }

  /** Whether it needs to `hear` the bus. */
  get listens(): boolean {
    return !this.#guardsItself;
  }

  /** Why its set-up cannot be relied on. */
  get problem(): string | undefined {
    const problem = this.#setUp?.problem;
    return problem && `${this.#name}: ${problem}`;
  }

  /** A device that may have dropped its outputs must not be told to close them again, onto a link that has drained. */
  isReady(nowS: number): boolean {
    if (this.#guardsItself) return true;
    if (nowS - this.#heardS > this.#silentS) this.#lose();
    return !this.#isLost && this.#setUp?.isDone !== false;
  }

  hear(frame: CanFrame): void {
    if (this.#status.get(keyOf(frame))) {
      if (frame.timeS - this.#heardS > this.#silentS) {
        this.#lose();
        // It has just come up. What it was told until now is lost, and it need not wait out a failed attempt.
        this.#setUp?.restart();
      }
      this.#heardS = frame.timeS;
    }
    this.#lapseReader.read(frame, (_quantity, isLapsed) => isLapsed && this.#lose());
    this.#setUp?.hear(frame);
  }

  frames(asked: Outputs, nowS: number): CanFrame[] {
    const wanted = this.drivesContactors ? asked : { ...asked, ...NO_CONTACTORS };
    const outputs = this.isReady(nowS) ? wanted : {};
    const opensAll = !(wanted.negative || wanted.precharge || wanted.positive);
    if (opensAll) this.#isLost = false;
    // A heartbeat could bring back outputs that fell for want of it, so it waits until the set-up has cleared them.
    const isSetUp = this.#setUp?.isDone !== false;
    const frames = this.#plans.flatMap((plan, at) =>
      isSetUp || plan.outputs.length > 0
        ? plan.write(outputs, this.#leaseMs, (this.#counters[at] as number)++, nowS)
        : [],
    );
    const write = opensAll ? this.#setUp?.next(nowS) : undefined;
    return write ? [...frames, write] : frames;
  }

  /** It may have restarted, and forgotten its set-up. */
  #lose(): void {
    this.#isLost = true;
    if (this.#setUp?.isDone) this.#setUp.restart();
  }
}
