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
import type { ControllerReport } from "./view.ts";

// The vehicle repeats its wish every 100 ms.
const WISH_HOLDS_S = 0.5;

/** The frames that the supervisor reads itself: the controller's status and the vehicle's wish. */
export class ControlFrames {
  controller: ControllerReport | undefined;
  /** When the interlock or the contactors were last reported. */
  stampS = 0;
  readonly #pack: Pack;
  readonly #reader: QuantityReader;
  readonly #controllerFrames?: ControllerFrames;
  readonly #request?: FrameType<"Request">;
  #interlockClosed: boolean | undefined;
  #reportedClosed: boolean | undefined;
  #wish: { wish: VehicleRequest | undefined; stampS: number } | undefined;

  constructor(pack: Pack) {
    this.#pack = pack;
    this.#reader = new QuantityReader(pack.profile, ["interlockClosed", "contactorsClosed"]);
    if (!pack.native) return;
    this.#controllerFrames = new ControllerFrames(pack.profile);
    this.#request = vehicleRequestFrame(pack.profile);
  }

  /** Returns whether the frames say anything new, beyond being fresh. */
  hear(frames: readonly CanFrame[]): boolean {
    const before = this.#said();
    for (const frame of frames) this.#read(frame);
    return this.#said().some((value, at) => value !== before[at]);
  }

  #said(): unknown[] {
    const { closed, leaseLapsed } = this.controller ?? {};
    return [
      closed?.negative,
      closed?.precharge,
      closed?.positive,
      leaseLapsed,
      this.#interlockClosed,
      this.#wish?.wish,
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
    const status = this.#controllerFrames?.readStatus(frame);
    if (status) this.controller = { closed: status.closed, leaseLapsed: status.leaseLapsed, stampS };
    const request = this.#request?.read(frame);
    if (request) this.#wish = { wish: VEHICLE_REQUESTS[request.Request], stampS };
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
  vehicleWish(nowS: number): VehicleRequest | undefined {
    const holdsS = Math.max(WISH_HOLDS_S, this.#pack.timing.staleS.cells);
    return this.#wish && nowS - this.#wish.stampS <= holdsS ? this.#wish.wish : undefined;
  }

  #isFresh(nowS: number): boolean {
    return nowS - this.stampS <= this.#pack.timing.staleS.fast;
  }
}
