import type { VehicleRequest } from "@cellwarden/can/native";
import { type Action, Request } from "@cellwarden/proto";
import { type Arbiter, hasExpired } from "./arbiter.ts";
import { COMMISSIONING, type Commissioner } from "./commissioning/commissioner.ts";
import { problemOfCode } from "./fault-code.ts";
import type { FaultMonitor } from "./fault-monitor.ts";
import type { Openings } from "./openings.ts";
import type { Outbox } from "./outbox.ts";
import type { ReportIncident } from "./sequencer.ts";
import { actionOnChange } from "./vehicle.ts";

const VEHICLE = "the vehicle";
const OWN_TTL_S = 5;
const VEHICLE_HOLD_S = 0.2;

/** Takes requests from every source, and hands each to whoever decides it. */
export class RequestRouter {
  /** There is none in monitor mode. */
  commissioner: Commissioner | undefined;
  readonly #arbiter: Arbiter | undefined;
  readonly #faults: FaultMonitor;
  readonly #outbox: Outbox;
  readonly #report: ReportIncident;
  readonly #openings: Openings;
  #vehicleRequest: VehicleRequest | undefined;

  /** There is no arbiter in monitor mode. */
  constructor(
    arbiter: Arbiter | undefined,
    faults: FaultMonitor,
    outbox: Outbox,
    report: ReportIncident,
    openings: Openings,
  ) {
    this.#openings = openings;
    this.#arbiter = arbiter;
    this.#faults = faults;
    this.#outbox = outbox;
    this.#report = report;
  }

  /** Other actions are left to the services that they are meant for. */
  take(request: Request, nowS: number): void {
    const { action, requester } = request;
    const isOpening = action === "open" || action === "stop";
    if (!isOpening && action !== "close" && action !== "clear-faults" && action !== "commission") return;
    // Opening is always safe, so it is carried out however late it comes.
    if (!isOpening && hasExpired(request, nowS))
      this.#outbox.answer(request, "expired", "the request came too late");
    else if (action === "clear-faults") this.#clear(request);
    else if (!this.#arbiter) {
      this.#outbox.answer(request, "refused", "the pack is in monitor mode, where no contactor is commanded");
    } else if (action === "close") this.#arbiter.close(request, nowS);
    else if (action === "commission") this.commissioner?.take(request);
    else {
      this.#openings.noteRequest(request);
      // A check's own stop is what it checks.
      if (requester !== COMMISSIONING) this.commissioner?.cancel(`${requester} asked to ${action}`);
      if (action === "stop") this.#report("emergency-stop", { detail: `by ${requester}` });
      this.#arbiter.open(request, nowS);
    }
  }

  /** For a request that arises inside the supervisor, and not from a message. */
  requestAs(requester: string, action: Action, nowS: number): void {
    const { packId } = this.#outbox;
    const id = this.#outbox.nextId();
    this.take(Request.create({ packId, id, action, requester, stampS: nowS, ttlS: OWN_TTL_S }), nowS);
  }

  followVehicle(vehicleRequest: VehicleRequest | undefined, nowS: number): void {
    if (!this.#arbiter) return;
    const action = actionOnChange(this.#vehicleRequest, vehicleRequest);
    this.#vehicleRequest = vehicleRequest;
    if (action === "open" && vehicleRequest === undefined) this.#openings.noteSilence(VEHICLE);
    if (action) this.requestAs(VEHICLE, action, nowS);
    if (vehicleRequest === "stop") this.#report("emergency-stop", { detail: `by ${VEHICLE}` });
    if (vehicleRequest === "open") this.#arbiter.holdOpen(VEHICLE, nowS + VEHICLE_HOLD_S, nowS);
  }

  #clear(request: Request): void {
    const problem = problemOfCode(request.faultCode);
    if (problem) {
      this.#outbox.answer(request, "refused", problem);
      return;
    }
    const before = this.#faults.active.length;
    const remaining = this.#faults.clear(request.faultCode).map(({ code }) => code);
    const cleared = `${before - this.#faults.active.length} cleared`;
    if (remaining.length === 0) this.#outbox.answer(request, "done", cleared);
    else
      this.#outbox.answer(
        request,
        "refused",
        `${cleared}; the cause is still there for ${remaining.join(", ")}`,
      );
  }
}
