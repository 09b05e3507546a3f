import type { CanFrame } from "@cellwarden/can";
import {
  type FrameType,
  VEHICLE_REQUESTS,
  type VehicleRequest,
  vehicleRequestFrame,
} from "@cellwarden/can/native";
import { QuantityReader } from "@cellwarden/can/profile";
import { nativeDevice, type Pack } from "@cellwarden/config";
import type { Contactors } from "@cellwarden/proto";
import { ContactorFeedback } from "./contactor-feedback.ts";
import { ReportedLimits } from "./reported-limits.ts";

// The vehicle repeats its request every 100 ms.
const REQUEST_TIMEOUT_S = 0.5;
const STALE_PERIODS = 5;
const SWITCHES = ["interlockClosed", "contactorsClosed"] as const;

type Switch = (typeof SWITCHES)[number];

interface HeardRequest {
  readonly value: VehicleRequest | undefined;
  readonly stampS: number;
}

/** The frames that the supervisor reads itself: the contactors' state, the vehicle's request and a pack's own limits. */
export class ControlFrames {
  readonly contactors: ContactorFeedback;
  readonly reported: ReportedLimits;
  readonly #pack: Pack;
  readonly #reader: QuantityReader;
  readonly #requestFrame?: FrameType<"Request">;
  readonly #switchStaleS: number;
  readonly #switches: Record<Switch, { isClosed?: boolean; stampS?: number }> = {
    interlockClosed: {},
    contactorsClosed: {},
  };
  #request: HeardRequest | undefined;
  /** Every change of the request in the latest batch, so that a later frame cannot hide a stop. */
  #changes: HeardRequest[] = [];

  constructor(pack: Pack) {
    const native = nativeDevice(pack);
    const carrier = pack.profile.messages.find(({ quantities }) => quantities.includes("interlockClosed"));
    this.#pack = pack;
    this.#reader = new QuantityReader(pack.profile, SWITCHES);
    this.#switchStaleS = Math.max(pack.timing.staleS.fast, STALE_PERIODS * (carrier?.periodS ?? 0));
    this.contactors = new ContactorFeedback(pack);
    this.reported = new ReportedLimits(pack);
    this.#requestFrame = native && vehicleRequestFrame(native.profile);
  }

  /** When the contactors were last reported or, by another maker's BMS, the interlock. */
  get stampS(): number {
    const { interlockClosed, contactorsClosed } = this.#switches;
    return (
      this.contactors.report?.stampS ?? Math.max(interlockClosed.stampS ?? 0, contactorsClosed.stampS ?? 0)
    );
  }

  /** Returns whether any value changed. A newer stamp alone is no change. */
  receive(frames: readonly CanFrame[]): boolean {
    const before = this.#snapshot();
    this.#changes = [];
    for (const frame of frames) this.#read(frame);
    return this.#changes.length > 0 || this.#snapshot().some((value, at) => value !== before[at]);
  }

  #snapshot(): unknown[] {
    const { closed, leaseLapsed } = this.contactors.report ?? {};
    const { isClosed } = this.#switches.interlockClosed;
    return [closed?.negative, closed?.precharge, closed?.positive, leaseLapsed, isClosed];
  }

  #read(frame: CanFrame): void {
    const stampS = frame.timeS;
    this.#reader.read(frame, (quantity, value) => {
      const state = this.#switches[quantity as Switch];
      state.isClosed = value === undefined ? undefined : value !== 0;
      if (value !== undefined) state.stampS = stampS;
    });
    this.reported.read(frame);
    this.contactors.read(frame);
    const request = this.#requestFrame?.read(frame);
    if (!request) return;
    const heard = { value: VEHICLE_REQUESTS[request.Request], stampS };
    if (heard.value !== this.#request?.value) this.#changes.push(heard);
    this.#request = heard;
  }

  interlockClosed(nowS: number): boolean | undefined {
    return this.#ifFresh("interlockClosed", nowS);
  }

  /** Whether an interlock that has been heard can no longer be read. */
  isInterlockLost(nowS: number): boolean {
    const { stampS } = this.#switches.interlockClosed;
    return stampS !== undefined && nowS - Math.max(stampS, this.contactors.lapsedS) > this.#switchStaleS;
  }

  /** The auxiliary contacts, or what another maker's BMS says of its main contactors. Nothing that is only assumed. */
  feedback(nowS: number): Contactors | undefined {
    const isClosed = this.#ifFresh("contactorsClosed", nowS);
    if (isClosed !== undefined) return { negative: isClosed, precharge: false, positive: isClosed };
    const { report } = this.contactors;
    return report?.isMeasured && nowS - report.stampS <= this.#pack.timing.staleS.fast
      ? report.closed
      : undefined;
  }

  /** What the vehicle has asked since the last call, in order, and last what it asks now. Undefined is silence. */
  takeVehicleRequests(nowS: number): (VehicleRequest | undefined)[] {
    const timeoutS = Math.max(REQUEST_TIMEOUT_S, this.#pack.timing.staleS.cells);
    const ifFresh = (heard: HeardRequest | undefined): VehicleRequest | undefined =>
      heard && nowS - heard.stampS <= timeoutS ? heard.value : undefined;
    // A stop is carried out however late it comes.
    const changes = this.#changes
      .splice(0)
      .map((heard) => (heard.value === "stop" ? "stop" : ifFresh(heard)));
    return [...changes, ifFresh(this.#request)];
  }

  #ifFresh(name: Switch, nowS: number): boolean | undefined {
    const { isClosed, stampS = 0 } = this.#switches[name];
    return nowS - stampS <= this.#switchStaleS ? isClosed : undefined;
  }
}
