import type { CanFrame } from "@cellwarden/can";
import { ActiveFaultFrames, FrameType, VEHICLE_REQUESTS, vehicleRequestFrame } from "@cellwarden/can/native";
import { every } from "../every.ts";
import type { Board, World } from "../world.ts";

/** The request that the vehicle repeats, or `silent` for no frames at all. */
export const VEHICLE_MODES = [...VEHICLE_REQUESTS, "silent"] as const;

const REQUEST_PERIOD_S = 0.1;

/** The vehicle's controller: it requests the contactors, passes the limits to the load, and receives the faults. */
export class Vehicle implements Board {
  request: (typeof VEHICLE_MODES)[number] = "none";
  /** Requests that go out once, in one batch with the next frame and ahead of it. */
  readonly batch: (typeof VEHICLE_REQUESTS)[number][] = [];
  /** When each diagnosis was last announced as newly active, by its number. */
  readonly faultReceivedS = new Map<number, number>();
  readonly #world: World;
  readonly #requestFrame: FrameType<"Request">;
  readonly #currents: FrameType<"ChargeCurrent" | "DischargeCurrent">;
  readonly #voltages: FrameType<"ChargeVoltage">;
  readonly #faults: ActiveFaultFrames;
  readonly #isRequestDue = every(REQUEST_PERIOD_S);
  #chargeV = 0;

  constructor(world: World) {
    const { profile } = world.pack;
    this.#world = world;
    this.#requestFrame = vehicleRequestFrame(profile);
    this.#currents = new FrameType(profile, "CurrentLimits", ["ChargeCurrent", "DischargeCurrent"]);
    this.#voltages = new FrameType(profile, "VoltageLimits", ["ChargeVoltage"]);
    this.#faults = new ActiveFaultFrames(profile);
  }

  receive(frame: CanFrame, nowS: number): void {
    const { load, pack } = this.#world;
    for (const number of this.#faults.receive(frame)) this.faultReceivedS.set(number, nowS);
    this.#chargeV = this.#voltages.read(frame)?.ChargeVoltage ?? this.#chargeV;
    const currents = this.#currents.read(frame);
    if (!currents || !load.usesNativeLimits) return;
    const limits = {
      chargeA: currents.ChargeCurrent,
      dischargeA: currents.DischargeCurrent,
      chargeV: this.#chargeV,
    };
    load.follow(limits, nowS + pack.timing.leaseS);
  }

  step(nowS: number, send: (frame: CanFrame) => void): void {
    if (this.#world.pack.mode !== "control" || this.request === "silent" || !this.#isRequestDue(nowS)) return;
    for (const request of [...this.batch.splice(0), this.request])
      send(this.#requestFrame.write({ Request: VEHICLE_REQUESTS.indexOf(request) }, nowS));
  }
}
