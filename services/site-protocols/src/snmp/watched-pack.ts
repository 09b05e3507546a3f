import type { Fault } from "@cellwarden/proto";
import type { Varbind } from "net-snmp";
import type { Snapshot } from "../snapshot.ts";
import type { SnmpSettings } from "./credentials.ts";
import type { Trap } from "./trap-sender.ts";
import { ALARM, alarmsOf, batteryGroup, isOnBattery, outputGroup } from "./ups-battery.ts";
import { CELLWARDEN_MIB, gauge, integer, text, type Values, varbindsOf } from "./varbinds.ts";

const TRAP = { raised: `${CELLWARDEN_MIB}.0.1`, cleared: `${CELLWARDEN_MIB}.0.2` };
const PACK_ENTRY = `${CELLWARDEN_MIB}.1.1.1`;
const CELL_ENTRY = `${CELLWARDEN_MIB}.1.2.1`;
const FAULT_ENTRY = `${CELLWARDEN_MIB}.1.3.1`;
/** The columns of the pack table from here on are the battery group's objects. */
const BATTERY_COLUMNS_FROM = 10;
const SEVERITIES = ["info", "warning", "critical"];

interface FaultRow {
  readonly id: number;
  readonly fault: Fault;
  /** A fault names its worst cell. A trap is sent once for each cell that it names. */
  readonly trappedCells: Set<number | undefined>;
}

/** One pack's rows in CELLWARDEN-MIB, and the traps for its faults. */
export class WatchedPack {
  /** The well-known alarms that it calls for. */
  alarms: readonly number[] = [];
  readonly #number: number;
  readonly #settings: SnmpSettings;
  readonly #faults = new Map<string, FaultRow>();
  #snapshot: Snapshot;
  #lastFaultId = 0;
  #wasHeard = false;
  #onBatterySinceS: number | undefined;
  #uptimeS = 0;

  /** Packs are numbered from 1, like their Modbus unit ids. */
  constructor(number: number, snapshot: Snapshot, settings: SnmpSettings) {
    this.#number = number;
    this.#snapshot = snapshot;
    this.#settings = settings;
  }

  update(snapshot: Snapshot, uptimeS: number): Trap[] {
    const { status, pack } = snapshot;
    this.#snapshot = snapshot;
    this.#uptimeS = uptimeS;
    this.#wasHeard ||= status !== undefined;
    const isDraining = isOnBattery(snapshot);
    if (isDraining !== undefined)
      this.#onBatterySinceS = isDraining ? (this.#onBatterySinceS ?? uptimeS) : undefined;
    // While the supervisor is silent, its last alarms stay active.
    const isLost = this.#wasHeard || uptimeS > pack.timing.bootS;
    this.alarms =
      alarmsOf(snapshot, this.#settings) ??
      (isLost ? [...new Set([...this.alarms, ALARM.communicationsLost])] : []);
    return status ? this.#follow(status.faults) : [];
  }

  batteryGroup(): Values {
    const onBatteryS = this.#uptimeS - (this.#onBatterySinceS ?? this.#uptimeS);
    const isKnown = isOnBattery(this.#snapshot) !== undefined;
    return batteryGroup(this.#snapshot, this.#settings, isKnown ? onBatteryS : undefined);
  }

  outputGroup(): Values {
    return outputGroup(this.#snapshot);
  }

  varbinds(): Varbind[] {
    const { pack, cells, healthPercent } = this.#snapshot;
    const battery = Object.entries(this.batteryGroup());
    const packRow = {
      2: text(pack.id),
      3: text(pack.name),
      4: gauge(pack.cells.inSeries),
      5: gauge(healthPercent),
      ...Object.fromEntries(battery.map(([number, value]) => [BATTERY_COLUMNS_FROM + Number(number), value])),
    };
    const cellRows = cells.map((cell, number) => ({
      2: gauge(number),
      3: integer(cell.voltageV, 1000),
      4: integer(cell.temperatureC, 10),
      5: gauge(cell.resistanceOhm, 1e9),
      6: gauge(cell.baselineOhm, 1e9),
      7: gauge(cell.healthPercent),
    }));
    return [
      ...varbindsOf(PACK_ENTRY, packRow, this.#number),
      ...cellRows.flatMap((row, cell) => varbindsOf(CELL_ENTRY, row, `${this.#number}.${cell + 1}`)),
      ...[...this.#faults.values()].flatMap(({ id, fault }) => this.#faultRow(id, fault)),
    ];
  }

  #follow(active: readonly Fault[]): Trap[] {
    const traps: Trap[] = [];
    const packId = (): Varbind[] => varbindsOf(PACK_ENTRY, { 2: text(this.#snapshot.pack.id) }, this.#number);
    for (const [code, { id, fault }] of this.#faults) {
      if (active.some((each) => each.code === code)) continue;
      this.#faults.delete(code);
      traps.push({ oid: TRAP.cleared, varbinds: [...packId(), ...this.#faultRow(id, fault)] });
    }
    for (const fault of active) {
      const { id, trappedCells } = this.#faults.get(fault.code) ?? {
        id: ++this.#lastFaultId,
        trappedCells: new Set(),
      };
      this.#faults.set(fault.code, { id, fault, trappedCells });
      if (trappedCells.has(fault.index)) continue;
      trappedCells.add(fault.index);
      traps.push({ oid: TRAP.raised, varbinds: [...packId(), ...this.#faultRow(id, fault)] });
    }
    return traps;
  }

  #faultRow(id: number, { code, severity, summary, detail, index }: Fault): Varbind[] {
    const row = {
      2: text(code),
      3: integer(SEVERITIES.indexOf(severity) + 1),
      4: text(summary),
      5: text(detail),
      6: integer(index ?? -1),
    };
    return varbindsOf(FAULT_ENTRY, row, `${this.#number}.${id}`);
  }
}
