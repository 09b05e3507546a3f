import type { Varbind } from "net-snmp";
import type { Trap } from "./trap-sender.ts";
import { ALARM } from "./ups-battery.ts";
import { gauge, integer, objectId, timeTicks, UPS_MIB, type Values, varbindsOf } from "./varbinds.ts";

const UPS_ALARM = `${UPS_MIB}.1.6`;
const ENTRY = `${UPS_ALARM}.2.1`;
const TRAP = { onBattery: `${UPS_MIB}.2.1`, added: `${UPS_MIB}.2.3`, removed: `${UPS_MIB}.2.4` };
// RFC 1628 allows each notification once in five seconds, so an alarm outlasts its cause by that long.
const HOLD_S = 5;
const ON_BATTERY_REPEAT_S = 60;
const MAX_ID = 2 ** 31 - 1;

interface Row {
  readonly id: number;
  readonly raisedS: number;
  seenS: number;
}

const description = (alarm: number): Values => ({ 2: objectId(`${UPS_ALARM}.3.${alarm}`) });

function entryTrap(oid: string, alarm: number, { id }: Row): Trap {
  return { oid, varbinds: varbindsOf(ENTRY, { 1: integer(id), ...description(alarm) }, id) };
}

/** The alarm group of RFC 1628, and its traps. */
export class AlarmTable {
  readonly #rows = new Map<number, Row>();
  #lastId = 0;
  #onBatteryDueS = 0;

  /** `onBatteryVarbinds` gives what upsTrapOnBattery carries. */
  update(alarms: readonly number[], uptimeS: number, onBatteryVarbinds: () => Varbind[]): Trap[] {
    const traps: Trap[] = [];
    for (const alarm of alarms) {
      let row = this.#rows.get(alarm);
      if (!row) {
        this.#lastId = (this.#lastId % MAX_ID) + 1;
        row = { id: this.#lastId, raisedS: uptimeS, seenS: uptimeS };
        this.#rows.set(alarm, row);
        if (alarm === ALARM.onBattery) this.#onBatteryDueS = uptimeS;
        else traps.push(entryTrap(TRAP.added, alarm, row));
      }
      row.seenS = uptimeS;
    }
    for (const [alarm, row] of this.#rows) {
      if (uptimeS - row.seenS < HOLD_S) continue;
      this.#rows.delete(alarm);
      traps.push(entryTrap(TRAP.removed, alarm, row));
    }
    if (alarms.includes(ALARM.onBattery) && uptimeS >= this.#onBatteryDueS) {
      this.#onBatteryDueS = uptimeS + ON_BATTERY_REPEAT_S;
      traps.push({ oid: TRAP.onBattery, varbinds: onBatteryVarbinds() });
    }
    return traps;
  }

  varbinds(): Varbind[] {
    return [
      ...varbindsOf(UPS_ALARM, { 1: gauge(this.#rows.size) }),
      ...[...this.#rows].flatMap(([alarm, { id, raisedS }]) =>
        varbindsOf(ENTRY, { ...description(alarm), 3: timeTicks(raisedS) }, id),
      ),
    ];
  }
}
