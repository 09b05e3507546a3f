import { Random } from "@cellwarden/battery/numeric";
import type { CanFrame } from "@cellwarden/can";
import { FrameChecker } from "@cellwarden/can/profile";
import { nativeDevice, type Pack, profilesOf } from "@cellwarden/config";
import { type BusState, type Envelope, Relays, type Topic } from "@cellwarden/proto";
import { type Core, type Instant, NOTHING } from "@cellwarden/runtime";
import { balancerBoard } from "./boards/balancer-board.ts";
import { cellBoard } from "./boards/cell-board.ts";
import { chopperBoard } from "./boards/chopper-board.ts";
import { controller } from "./boards/controller.ts";
import { currentSensor } from "./boards/current-sensor.ts";
import { hvBoard } from "./boards/hv-board.ts";
import { impedanceBoard } from "./boards/impedance-board.ts";
import { inverter } from "./boards/inverter.ts";
import { NOISELESS } from "./boards/sensor.ts";
import { thermalBoard } from "./boards/thermal-board.ts";
import { Vehicle } from "./boards/vehicle.ts";
import { CABLE_FAULTS, Cable } from "./cable.ts";
import { Cells } from "./cells.ts";
import { Circuit } from "./circuit.ts";
import { pluggedDevice } from "./devices/index.ts";
import { every } from "./every.ts";
import { Load } from "./load.ts";
import type { Injected, Part } from "./part.ts";
import { runaway } from "./runaway.ts";
import type { Board, World } from "./world.ts";

const BOARDS = [
  controller,
  currentSensor,
  hvBoard,
  cellBoard,
  thermalBoard,
  balancerBoard,
  impedanceBoard,
  chopperBoard,
  inverter,
];

// A simulator that was held up for longer than this skips the time, instead of flooding the bus.
export const MAX_CATCH_UP_S = 2;
const EPSILON_S = 1e-6;

/** A pack that speaks only CAN frames. It is a core, so it runs wherever the services do. */
export class SimulatedPack implements Core {
  readonly subscriptions: readonly Topic[];
  readonly tickS: number;
  readonly world: World;
  /** Only a pack with our own boards has a vehicle's frames. */
  readonly vehicle: Vehicle | undefined;
  /** What can be injected into this pack, with what each does, and what can be observed. */
  readonly faults: Readonly<Record<string, string>>;
  readonly probes: Readonly<Record<string, () => number | boolean>>;
  readonly #injected = new Map<string, Injected>();
  readonly #boards: readonly Board[];
  readonly #devices: readonly Board[];
  readonly #checkers: readonly FrameChecker[];
  readonly #toGateway: Cable;
  readonly #toPack: Cable;
  readonly #isCellStepDue: (nowS: number) => boolean;
  readonly #send = (frame: CanFrame): void => this.#toGateway.put(frame, this.#timeS);
  #timeS: number;
  #flowed = { coulombs: 0, seconds: 0 };
  #bus: BusState = "up";

  constructor(pack: Pack, startS = 0) {
    let streams = 0;
    const random = (): Random => new Random(pack.simulation.seed * 1000 + streams++);
    const faults = this.#injected;
    const cells = new Cells(pack, faults, random());
    const circuit = new Circuit(pack, cells, faults);
    const load = new Load(pack, cells, faults, random());
    this.tickS = pack.timing.periodS.fast / 2;
    this.world = { pack, cells, circuit, load, faults, relays: Relays.create(), isModuleHeating: false };
    this.vehicle = nativeDevice(pack) && new Vehicle(this.world);
    this.subscriptions = [
      "wire.out",
      "inject",
      ...(this.vehicle || pack.inverter ? [] : ["supervisor" as const]),
    ];
    const boards = BOARDS.map((create) => create(this.world, random()));
    this.#boards = [runaway(this.world), ...boards, this.vehicle].filter((board) => board !== undefined);
    this.#checkers = profilesOf(pack).map((profile) => new FrameChecker(profile));
    this.#toGateway = new Cable(faults, random());
    this.#toPack = new Cable(faults, random());
    const foreign = pack.devices.filter(({ native }) => !native);
    this.#devices = foreign.map((device) => pluggedDevice(this.world, device, random()));
    this.#isCellStepDue = every(pack.timing.periodS.cells);
    this.#timeS = startS;
    const parts: Part[] = [cells, circuit, load, ...this.#boards, ...this.#devices];
    this.faults = Object.assign({}, ...parts.map((part) => part.faults), NOISELESS, CABLE_FAULTS);
    this.probes = Object.assign({ heater: () => this.#isHeating }, ...parts.map((part) => part.probes));
  }

  get #isHeating(): boolean {
    return this.world.relays.heater || this.world.isModuleHeating;
  }

  inject(name: string, injected: Injected = {}): void {
    this.#injected.set(name, injected);
    this.world.cells.refresh();
  }

  remove(name: string): void {
    this.#injected.delete(name);
    this.world.cells.refresh();
  }

  receive(envelope: Envelope, { packS }: Instant): readonly Envelope[] {
    if (envelope.topic === "wire.out") {
      for (const frame of envelope.message.frames) this.#toPack.put(frame, packS);
      this.#deliver(packS);
    } else if (envelope.topic === "supervisor")
      this.world.load.followPublished(envelope.message.limits, packS);
    else if (envelope.topic === "inject") {
      const { fault, remove, index, value } = envelope.message;
      if (remove) this.remove(fault);
      else if (Object.hasOwn(this.faults, fault)) this.inject(fault, { index, value });
    }
    return NOTHING;
  }

  /** Steps the hardware. Its frames wait for the next tick. */
  advanceTo(packS: number): void {
    this.#timeS = Math.max(this.#timeS, packS - Math.max(MAX_CATCH_UP_S, this.tickS));
    while (this.#timeS + this.tickS <= packS + EPSILON_S) this.#step();
  }

  tick({ packS }: Instant): readonly Envelope[] {
    this.advanceTo(packS);
    const frames = this.#toGateway.take(packS);
    const state = this.#injected.has("bus-off") ? "bus-off" : "up";
    const bus = state === this.#bus ? undefined : state;
    this.#bus = state;
    if (frames.length === 0 && !bus) return NOTHING;
    return [{ topic: "wire.in", message: { packId: this.world.pack.id, frames, bus } }];
  }

  #step(): void {
    const { cells, circuit, load, relays } = this.world;
    const stepS = this.tickS;
    this.#timeS += stepS;
    const nowS = this.#timeS;
    this.#deliver(nowS);
    circuit.step(nowS, stepS, load.step(nowS, stepS, circuit.isConnected));
    const flowed = this.#flowed;
    flowed.coulombs += circuit.currentA * stepS;
    flowed.seconds += stepS;
    if (this.#isCellStepDue(nowS)) {
      cells.advance(flowed.seconds, flowed.coulombs / flowed.seconds, {
        heater: this.#isHeating,
        cooler: relays.cooler,
      });
      this.#flowed = { coulombs: 0, seconds: 0 };
    }
    for (const board of this.#boards) board.step(nowS, this.#send);
    for (const device of this.#devices) device.step(nowS, this.#send);
  }

  #deliver(nowS: number): void {
    for (const frame of this.#toPack.take(nowS)) {
      const received = { ...frame, timeS: nowS };
      for (const device of this.#devices) device.receive?.(received, nowS);
      if (frame.port || this.#checkers.some((checker) => checker.check(received) !== "good")) continue;
      for (const board of this.#boards) board.receive?.(received, nowS);
    }
  }
}
