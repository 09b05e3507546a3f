import type { CanFrame } from "@cellwarden/can";
import {
  ControllerFrames,
  type FrameType,
  VEHICLE_REQUESTS,
  type VehicleRequest,
  vehicleRequestFrame,
} from "@cellwarden/can/native";
import { QuantityReader } from "@cellwarden/can/profile";
import type { Pack } from "@cellwarden/config";
import type { Contactors } from "@cellwarden/proto";
import type { ControllerReport } from "./measurements.ts";
import { ReportedLimits } from "./reported-limits.ts";

// The vehicle repeats its request every 100 ms.
const REQUEST_TIMEOUT_S = 0.5;

interface HeardRequest {
  readonly value: VehicleRequest | undefined;
  readonly stampS: number;
}

/** The frames that the supervisor reads itself: the controller's status, the vehicle's request and a pack's own limits. */
export class ControlFrames {
  controller: ControllerReport | undefined;
  /** When the interlock or the contactors were last reported. */
  stampS = 0;
  readonly reported: ReportedLimits;
  readonly #pack: Pack;
  readonly #reader: QuantityReader;
  readonly #controllerFrames?: ControllerFrames;
  readonly #requestFrame?: FrameType<"Request">;
  #interlockClosed: boolean | undefined;
  #reportedClosed: boolean | undefined;
  #request: HeardRequest | undefined;
  /** Every change of the request in the latest batch, so that a later frame cannot hide a stop. */
  #changes: HeardRequest[] = [];

  constructor(pack: Pack) {
    this.#pack = pack;
    this.#reader = new QuantityReader(pack.profile, ["interlockClosed", "contactorsClosed"]);
    this.reported = new ReportedLimits(pack);
    if (!pack.native) return;
    this.#controllerFrames = new ControllerFrames(pack.profile);
    this.#requestFrame = vehicleRequestFrame(pack.profile);
  }

  /** Returns whether any value changed. A newer stamp alone is no change. */
  receive(frames: readonly CanFrame[]): boolean {
    const before = this.#snapshot();
    this.#changes = [];
    for (const frame of frames) this.#read(frame);
    return this.#changes.length > 0 || this.#snapshot().some((value, at) => value !== before[at]);
  }

  #snapshot(): unknown[] {
    const { closed, leaseLapsed } = this.controller ?? {};
    return [closed?.negative, closed?.precharge, closed?.positive, leaseLapsed, this.#interlockClosed];
  }

  #read(frame: CanFrame): void {
    const stampS = frame.timeS;
    this.#reader.read(frame, (quantity, value) => {
      const isClosed = value === undefined ? undefined : value !== 0;
      if (quantity === "interlockClosed") this.#interlockClosed = isClosed;
      else this.#reportedClosed = isClosed;
      this.stampS = stampS;
    });
    this.reported.read(frame);
    const status = this.#controllerFrames?.readStatus(frame);
    if (status) this.controller = { closed: status.closed, leaseLapsed: status.leaseLapsed, stampS };
    const request = this.#requestFrame?.read(frame);
    if (!request) return;
    const heard = { value: VEHICLE_REQUESTS[request.Request], stampS };
    if (heard.value !== this.#request?.value) this.#changes.push(heard);
    this.#request = heard;
  }

  interlockClosed(nowS: number): boolean | undefined {
    return this.#isFresh(nowS) ? this.#interlockClosed : undefined;
  }

  /** Our controller's auxiliary contacts, or what another maker's BMS says of its main contactors. */
  feedback(nowS: number): Contactors | undefined {
    if (!this.#isFresh(nowS)) return undefined;
    const isClosed = this.#reportedClosed;
    if (isClosed === undefined) return this.controller?.closed;
    return { negative: isClosed, precharge: false, positive: isClosed };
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

  #isFresh(nowS: number): boolean {
    return nowS - this.stampS <= this.#pack.timing.staleS.fast;
  }
}
