import { at } from "@cellwarden/battery/numeric";
import { membershipOf } from "@cellwarden/config/bank";
import type { AuthoritativeEngine, Varbind } from "net-snmp";
import { MAKER, VERSION } from "../release.ts";
import type { PackSource } from "../snapshot.ts";
import { MAX_REQUEST_BYTES } from "./agent.ts";
import { AlarmTable } from "./alarm-table.ts";
import type { SnmpSettings } from "./credentials.ts";
import { MibView } from "./mib-view.ts";
import type { Trap } from "./trap-sender.ts";
import { ALARM } from "./ups-battery.ts";
import {
  CELLWARDEN_MIB,
  integer,
  objectId,
  octets,
  SYSTEM,
  text,
  timeTicks,
  UPS_MIB,
  varbindsOf,
} from "./varbinds.ts";
import { WatchedPack } from "./watched-pack.ts";

const SNMP_ENGINE = "1.3.6.1.6.3.10.2.1";
const UPS_IDENT = `${UPS_MIB}.1.1`;
const UPS_BATTERY = `${UPS_MIB}.1.2`;
const UPS_OUTPUT = `${UPS_MIB}.1.4`;
const UPS_CONFIG = `${UPS_MIB}.1.9`;

/** All that SNMP shows. The UPS-MIB has one battery, which is the first pack or its bank; its alarms cover every pack. */
export class SiteMib {
  readonly #settings: SnmpSettings;
  readonly #sources: readonly PackSource[];
  readonly #packs: readonly WatchedPack[];
  readonly #batteryAt: number;
  readonly #alarms = new AlarmTable();

  constructor(settings: SnmpSettings, sources: readonly PackSource[]) {
    this.#settings = settings;
    this.#sources = sources;
    const first = at(sources, 0).pack;
    const batteryId = membershipOf(first)?.bankId ?? first.id;
    this.#batteryAt = sources.findIndex(({ pack }) => pack.id === batteryId);
    this.#packs = sources.map((source, index) => new WatchedPack(index + 1, source.read(), settings));
  }

  /** Takes in the packs' present state, and returns the traps that its changes call for. */
  update(uptimeS: number): Trap[] {
    const faultTraps = this.#packs.flatMap((pack, index) =>
      pack.update(at(this.#sources, index).read(), uptimeS),
    );
    // One string that runs low or feeds another must not shut down what its bank still carries.
    const alarms = this.#packs.flatMap((pack, index) =>
      membershipOf(at(this.#sources, index).pack) ? [] : pack.alarms,
    );
    return [...this.#alarms.update(alarms, uptimeS, () => this.#onBatteryVarbinds()), ...faultTraps];
  }

  view(uptimeS: number, engine: AuthoritativeEngine): MibView {
    const { id, name, site } = at(this.#sources, this.#batteryAt).pack;
    return new MibView([
      ...varbindsOf(SYSTEM, {
        1: text(`${MAKER} ${VERSION}`),
        2: objectId(CELLWARDEN_MIB),
        3: timeTicks(uptimeS),
        5: text(id),
        6: text(site),
      }),
      ...varbindsOf(UPS_IDENT, { 1: text(MAKER), 2: text(name), 4: text(VERSION), 5: text(id) }),
      ...varbindsOf(UPS_BATTERY, at(this.#packs, this.#batteryAt).batteryGroup()),
      ...varbindsOf(UPS_OUTPUT, at(this.#packs, this.#batteryAt).outputGroup()),
      ...this.#alarms.varbinds(),
      ...this.#lowBatteryTime(),
      ...this.#packs.flatMap((pack) => pack.varbinds()),
      ...varbindsOf(SNMP_ENGINE, {
        1: octets(engine.engineID),
        2: integer(engine.engineBoots),
        3: integer(engine.engineTime),
        4: integer(MAX_REQUEST_BYTES),
      }),
    ]);
  }

  #lowBatteryTime(): Varbind[] {
    return varbindsOf(UPS_CONFIG, { 7: integer(this.#settings.lowBatteryMinutes) });
  }

  #onBatteryVarbinds(): Varbind[] {
    const battery = this.#packs.find(({ alarms }) => alarms.includes(ALARM.onBattery))?.batteryGroup();
    return [
      ...varbindsOf(UPS_BATTERY, { 3: battery?.[3] }),
      ...varbindsOf(UPS_BATTERY, { 2: battery?.[2] }),
      ...this.#lowBatteryTime(),
    ];
  }
}
