import { flowThresholdA, type Pack } from "@cellwarden/config";
import { type Demand, type Phase, type Refusal, Relays } from "@cellwarden/proto";
import type { ActiveFault } from "./fault-monitor.ts";
import { isCovered, type Measurements } from "./measurements.ts";

export type RelayUser = "hv-sensing" | "thermal" | "balancing" | "impedance";

const NO_RELAYS = Relays.create();
// Two relays that overlapped would short the cells between them.
const BREAK_BEFORE_MAKE_S = 0.1;
// Far longer than a measurement, so that a service that hangs cannot leave a cell connected.
const MAX_IMPEDANCE_HOLD_S = 60;

/** Grants or refuses the relays that services ask for. Each service can ask only for its own relays. */
export class RelayGrants {
  relays = NO_RELAYS;
  refusals: Refusal[] = [];
  readonly #pack: Pack;
  readonly #demands: Partial<Record<RelayUser, Demand>> = {};
  /** When the cell that is asked for now was first connected. */
  #hold: { cell: number; sinceS: number } | undefined;
  #cellHeldS = Number.NEGATIVE_INFINITY;

  constructor(pack: Pack) {
    this.#pack = pack;
  }

  receive(service: RelayUser, demand: Demand): void {
    this.#demands[service] = demand;
  }

  /** Returns whether any relay changed. */
  step(measurements: Measurements, phase: Phase, faults: readonly ActiveFault[]): boolean {
    const wanted = (service: RelayUser): Relays => {
      const demand = this.#demands[service];
      return demand && measurements.nowS - demand.stampS <= this.#pack.timing.serviceLostS
        ? demand.relays
        : NO_RELAYS;
    };
    const refusals: Refusal[] = [];
    const grant = (relay: string, reason: string | undefined): boolean => {
      if (reason !== undefined) refusals.push({ relay, reason });
      return reason === undefined;
    };
    const { heater, cooler } = wanted("thermal");
    const { insulationPositive, insulationNegative } = wanted("hv-sensing");
    const { impedanceCell } = wanted("impedance");
    if (impedanceCell !== this.#hold?.cell) this.#hold = undefined;

    const mayTestInsulation =
      (insulationPositive || insulationNegative) &&
      grant(
        "insulation",
        this.#insulationRefusal(measurements, phase, insulationPositive && insulationNegative),
      );
    const balancer =
      wanted("balancing").balancer && grant("balancer", this.#balancerRefusal(measurements, faults));
    const mayMeasure =
      impedanceCell !== undefined &&
      grant("impedance", this.#impedanceRefusal(impedanceCell, balancer, measurements, faults));
    if (mayMeasure) this.#hold ??= { cell: impedanceCell, sinceS: measurements.nowS };
    const previous = this.relays;
    const next: Relays = {
      heater: heater && grant("heater", this.#heaterRefusal(measurements, faults)),
      // Cooling helps under any fault, so no fault inhibits it.
      cooler: cooler && grant("cooler", this.#unavailableReason(this.#pack.thermal.cooler)),
      insulationPositive: insulationPositive && mayTestInsulation,
      insulationNegative: insulationNegative && mayTestInsulation,
      balancer,
      impedanceCell: mayMeasure ? impedanceCell : undefined,
    };
    if (previous.impedanceCell !== undefined) this.#cellHeldS = measurements.nowS;
    this.relays = next;
    this.refusals = refusals;
    return RELAY_NAMES.some((name) => next[name] !== previous[name]);
  }

  #unavailableReason(isFitted: boolean): string | undefined {
    if (this.#pack.mode !== "control") return "the pack is in monitor mode";
    return isFitted ? undefined : "the pack file does not turn it on";
  }

  #heaterRefusal({ maxC }: Measurements, faults: readonly ActiveFault[]): string | undefined {
    const critical = faults.find(({ fault }) => fault.severity === "critical");
    if (critical) return `fault ${critical.fault.code}`;
    if (maxC === undefined) return "there are no fresh temperatures";
    if (maxC >= this.#pack.limits.chargeMaxC) return "a cell is already hot";
    return this.#unavailableReason(this.#pack.thermal.heater);
  }

  #insulationRefusal({ bank }: Measurements, phase: Phase, isBothPoles: boolean): string | undefined {
    if (isBothPoles) return "only one pole is tested at a time";
    // Strings on one link share its leaks, and two reference resistors would each pass for one.
    if (phase === "closed" && bank?.insulationTester) return `${bank.insulationTester} tests the link`;
    return (
      this.#unavailableReason(true) ??
      (phase === "open" || phase === "closed" ? undefined : "contactors are switching")
    );
  }

  #balancerRefusal(measurements: Measurements, faults: readonly ActiveFault[]): string | undefined {
    if (this.relays.impedanceCell !== undefined) return "a cell's impedance is being measured";
    return (
      this.#unavailableReason(this.#pack.balancing.hardware !== "none") ??
      inhibitReason("balancer", measurements, faults)
    );
  }

  #impedanceRefusal(
    cell: number,
    isBalancing: boolean,
    measurements: Measurements,
    faults: readonly ActiveFault[],
  ): string | undefined {
    const pack = this.#pack;
    if (!pack.impedance.enabled) return "the pack file does not turn it on";
    if (cell >= pack.cells.inSeries) return `there is no cell ${cell}`;
    if (isBalancing) return "the pack is balancing";
    if ((measurements.currentA ?? 0) < -flowThresholdA(pack)) return "the pack is discharging";
    const held = this.relays.impedanceCell;
    const isTooSoon =
      held === undefined ? measurements.nowS - this.#cellHeldS < BREAK_BEFORE_MAKE_S : held !== cell;
    if (isTooSoon) return "the last cell's relay is still opening";
    if (this.#hold && measurements.nowS - this.#hold.sinceS > MAX_IMPEDANCE_HOLD_S)
      return "the relay was held for too long";
    return inhibitReason("impedance", measurements, faults);
  }
}

const RELAY_NAMES = Object.keys(NO_RELAYS) as (keyof Relays)[];

function inhibitReason(
  relay: "balancer" | "impedance",
  measurements: Measurements,
  faults: readonly ActiveFault[],
): string | undefined {
  const inhibitor = faults.find(
    ({ diagnosis }) => diagnosis.inhibits?.includes(relay) ?? diagnosis.severity === "critical",
  );
  if (inhibitor) return `fault ${inhibitor.fault.code}`;
  const { currentA, cellMinV, maxC } = measurements;
  return currentA === undefined || cellMinV === undefined || maxC === undefined || !isCovered(measurements)
    ? "the data is not fresh"
    : undefined;
}
