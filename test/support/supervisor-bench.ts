import { FrameType } from "@cellwarden/can/native";
import { loadPack } from "@cellwarden/config";
import {
  BridgeStatus,
  type Command,
  Demand,
  type Event,
  HvState,
  type Outcome,
  Relays,
  Request,
  SocState,
  type SupervisorStatus,
  ThermalState,
  UNKNOWN,
  valid,
} from "@cellwarden/proto";
import { type CoreDefinition, VirtualCluster } from "@cellwarden/runtime";

export const STEP_S = 0.02;
const BARE = { soc: { enabled: false }, balancing: { hardware: "none" } };
const VEHICLE_REQUESTS = ["none", "open", "close", "stop"];
const packs = new Map();

function packFor(override) {
  const key = JSON.stringify(override);
  if (!packs.has(key)) packs.set(key, loadPack("ev", BARE, override));
  return packs.get(key);
}

/** A supervisor alone, fed ideal inputs that a test can set one by one. */
export class Bench {
  /** Undefined is sent as an unknown reading. */
  inputs = {
    packV: 360,
    linkV: 0,
    currentA: 0,
    boundV: 0,
    cellMinV: 3.74,
    cellMaxV: 3.76,
    minC: 24,
    maxC: 26,
    socPercent: undefined,
    insulationOhmPerV: undefined,
    interlock: true,
    leaseLapsed: false,
    vehicle: undefined,
    bridge: {},
    findings: [],
    thermalFindings: [],
    /** Each makes a reading from the stamp. Undefined is not sent. */
    cellCoverage: undefined,
    temperatureCoverage: undefined,
    unreadableCells: [],
  };
  /** Auxiliary contacts that do not follow the command. */
  stuck = {};
  /** The topics that are not sent. */
  silent = new Set();
  /** Undefined leaves the link's voltage and the current to the test. */
  linkTimeConstantS = 0.2;
  /** Across the link, while it is left to the bench. */
  linkLoadOhm = Number.POSITIVE_INFINITY;
  /** What the current sensor shows of each ampere. */
  currentGain = 1;
  demands = {};
  commands: Command[] = [];
  events: Event[] = [];
  outcomes: Outcome[] = [];
  statuses: SupervisorStatus[] = [];
  readonly pack;
  readonly cluster;
  readonly #status;
  readonly #vehicleRequest;
  #steps = 0;
  #wasPrecharging = false;

  constructor(supervisor: CoreDefinition, override = {}) {
    this.pack = packFor(override);
    this.cluster = new VirtualCluster(this.pack, [supervisor], 1e9);
    this.cluster.listen("command", (command) => this.commands.push(command));
    this.cluster.listen("event", (event) => this.events.push(event));
    this.cluster.listen("outcome", (outcome) => this.outcomes.push(outcome));
    this.cluster.listen("supervisor", (status) => this.statuses.push(status));
    const signals = ["NegativeClosed", "PrechargeClosed", "PositiveClosed", "InterlockClosed", "LeaseLapsed"];
    this.#status = new FrameType(this.pack.profile, "ControllerStatus", signals);
    this.#vehicleRequest = new FrameType(this.pack.profile, "VehicleRequest", ["Request"]);
  }

  get nowS() {
    return this.cluster.now.packS;
  }
  get command() {
    return this.commands.at(-1);
  }
  get status() {
    return this.statuses.at(-1);
  }
  get phase() {
    return this.command.phase;
  }
  get faults() {
    return this.status.faults.map(({ code }) => code);
  }
  fault(code) {
    return this.status.faults.find((fault) => fault.code === code);
  }

  set(inputs) {
    Object.assign(this.inputs, inputs);
    return this;
  }

  run(seconds) {
    for (let count = Math.round(seconds / STEP_S); count > 0; count--) this.#step();
    return this;
  }

  /** The seconds until a condition holds, or infinity. */
  timeUntil(condition, limitS = 20) {
    for (let steps = 0; steps * STEP_S <= limitS; steps++, this.#step()) {
      if (condition()) return Number((steps * STEP_S).toFixed(2));
    }
    return Number.POSITIVE_INFINITY;
  }

  /** Returns a function that gives the outcome so far, as `result: reason`. */
  request(action, fields = {}) {
    const id = `r${this.#steps}-${this.outcomes.length}-${action}-${fields.requester}`;
    const request = {
      packId: this.pack.id,
      id,
      action,
      requester: "alice",
      stampS: this.nowS,
      ttlS: 5,
      ...fields,
    };
    this.cluster.publish({ topic: "request", message: Request.create(request) });
    return () =>
      this.outcomes
        .filter(({ requestId }) => requestId === id)
        .map((o) => `${o.result}: ${o.reason}`)
        .join(" | ");
  }

  /** Delivers the vehicle's requests in one batch of frames. */
  vehicleSends(requests, stampS) {
    const frames = requests.map((name) =>
      this.#vehicleRequest.write({ Request: VEHICLE_REQUESTS.indexOf(name) }, stampS),
    );
    this.cluster.publish({ topic: "frames.supervisor", message: { packId: this.pack.id, frames } });
  }

  /** Boots, closes, and lets the limits rise. */
  closed() {
    this.run(1.2).request("close");
    if (this.timeUntil(() => this.phase === "closed", 3) > 3)
      throw new Error(`it did not close: ${this.faults}`);
    return this.run(2.2);
  }

  #step() {
    this.cluster.advanceTo(++this.#steps * STEP_S);
    const { inputs, nowS: stampS } = this;
    const closed = { ...this.command.contactors, ...this.stuck };
    this.#moveLink(closed);
    const reading = (value, bound = undefined) =>
      value === undefined ? UNKNOWN : valid(value, stampS, bound);
    const send = (topic, codec, fields) => {
      const message = codec.create({ packId: this.pack.id, stampS, ...fields });
      if (!this.silent.has(topic)) this.cluster.publish({ topic, message });
    };
    const status = {
      NegativeClosed: closed.negative,
      PrechargeClosed: closed.precharge,
      PositiveClosed: closed.positive,
      InterlockClosed: inputs.interlock,
      LeaseLapsed: inputs.leaseLapsed,
    };
    const frames = [
      ...(this.silent.has("controller") ? [] : [this.#status.write(status, stampS)]),
      ...(inputs.vehicle
        ? [this.#vehicleRequest.write({ Request: VEHICLE_REQUESTS.indexOf(inputs.vehicle) }, stampS)]
        : []),
    ];
    send("frames.supervisor", { create: (fields) => fields }, { frames });
    send("hv", HvState, {
      packVoltageV: reading(inputs.packV, inputs.boundV),
      linkVoltageV: reading(inputs.linkV, inputs.boundV),
      currentA: reading(inputs.currentA && inputs.currentA * this.currentGain),
      cellMinV: reading(inputs.cellMinV),
      cellMaxV: reading(inputs.cellMaxV),
      cellMinIndex: 3,
      cellMaxIndex: 7,
      cellCoverage: inputs.cellCoverage?.(stampS),
      unreadableCells: inputs.unreadableCells,
      insulationOhmPerV: reading(inputs.insulationOhmPerV),
      findings: inputs.findings,
    });
    if (this.#steps % 5 !== 1) return;
    send("thermal", ThermalState, {
      minC: reading(inputs.minC),
      maxC: reading(inputs.maxC),
      hottestCell: 11,
      coverage: inputs.temperatureCoverage?.(stampS),
      findings: inputs.thermalFindings,
    });
    send("bridge", BridgeStatus, { bus: "up", ...inputs.bridge });
    if (this.pack.soc.enabled) send("soc", SocState, { socPercent: reading(inputs.socPercent) });
    for (const [service, relays] of Object.entries(this.demands)) {
      send(`demand.${service}`, Demand, { relays: Relays.create(relays) });
    }
  }

  #moveLink({ negative, precharge, positive }) {
    const { inputs, linkTimeConstantS } = this;
    if (linkTimeConstantS === undefined || inputs.packV === undefined || inputs.linkV === undefined) return;
    if (negative && positive) inputs.linkV = inputs.packV;
    const isPrecharging = negative && precharge && !positive;
    // Each conductance is a multiple of the precharge resistor's.
    const [feed, load] = [Number(isPrecharging), this.pack.contactors?.prechargeOhm / this.linkLoadOhm || 0];
    if (feed + load > 0 && !(negative && positive)) {
      const finalV = (inputs.packV * feed) / (feed + load);
      inputs.linkV += (finalV - inputs.linkV) * (1 - Math.exp((-STEP_S * (feed + load)) / linkTimeConstantS));
    }
    if (isPrecharging) inputs.currentA = (inputs.linkV - inputs.packV) / this.pack.contactors.prechargeOhm;
    else if (this.#wasPrecharging) inputs.currentA = 0;
    this.#wasPrecharging = isPrecharging;
  }
}
