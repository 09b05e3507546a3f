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
  #request: { value: VehicleRequest | undefined; stampS: number } | undefined;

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
    for (const frame of frames) this.#read(frame);
    return this.#snapshot().some((value, at) => value !== before[at]);
  }

  #snapshot(): unknown[] {
    const { closed, leaseLapsed } = this.controller ?? {};
    return [
      closed?.negative,
      closed?.precharge,
      closed?.positive,
      leaseLapsed,
      this.#interlockClosed,
      this.#request?.value,
    ];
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
    if (request) this.#request = { value: VEHICLE_REQUESTS[request.Request], stampS };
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

  /** Undefined while the vehicle is silent. */
  vehicleRequest(nowS: number): VehicleRequest | undefined {
    const timeoutS = Math.max(REQUEST_TIMEOUT_S, this.#pack.timing.staleS.cells);
    return this.#request && nowS - this.#request.stampS <= timeoutS ? this.#request.value : undefined;
  }

  #isFresh(nowS: number): boolean {
    return nowS - this.stampS <= this.#pack.timing.staleS.fast;
  }
}
