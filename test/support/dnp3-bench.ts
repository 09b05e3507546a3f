import { readPackFile } from "@cellwarden/config";
import * as proto from "@cellwarden/proto";
import { LatestMessages } from "@cellwarden/view";
import { Channel } from "../../services/site-protocols/src/dnp3/channel.ts";
import { Outstation } from "../../services/site-protocols/src/dnp3/outstation.ts";
import { snapshotOf } from "../../services/site-protocols/src/snapshot.ts";
import { Dnp3Master } from "./dnp3.ts";

const valid = (value: number) => proto.valid(value, 0);

/** Cell n has 2,000 + n mV and 300,000 + n nΩ. Each module of 24 has one sensor, and module m has 20 + m °C. */
function messagesOf(cellCount: number, { currentA = 1, cellOffsetV = 0, faults = [], parts = {} }) {
  const cells = Array.from({ length: cellCount }, (_, cell) => cell);
  const sensorCells = cells.filter((cell) => cell % 24 === 0);
  return {
    hv: proto.HvState.create({ packVoltageV: valid(432.04), currentA: valid(currentA) }),
    cells: proto.CellState.create({ voltagesV: cells.map((cell) => valid(2 + cell / 1000 + cellOffsetV)) }),
    thermal: proto.ThermalState.create({
      sensorCells,
      temperaturesC: sensorCells.map((cell) => valid(20 + cell / 24)),
    }),
    impedance: proto.ImpedanceState.create({
      cells: cells.map((cell) => proto.CellImpedance.create({ resistanceOhm: valid(3e-4 + cell * 1e-9) })),
    }),
    supervisor: proto.SupervisorStatus.create({
      phase: "monitoring",
      faults: faults.map((code) => proto.Fault.create({ code, severity: "critical" })),
    }),
    ...parts,
  };
}

/** The outstations of some `ups` strings and a connection to them, on a virtual clock. */
export function dnp3Bench(keys = {}, { cellCount = 4, packCount = 1 } = {}) {
  const { pack, settings } = readPackFile("ups", { cells: { inSeries: cellCount }, dnp3: keys });
  const outstations = Array.from({ length: packCount }, () => new Outstation(pack, settings.dnp3));
  const latest = new LatestMessages(undefined, 3);
  const warnings = new Set<string>();
  let nowMs = 1000;

  function scan() {
    const snapshot = snapshotOf(pack, latest.stateAt(nowMs / 1000, 0));
    for (const outstation of outstations) outstation.update(snapshot, nowMs);
  }

  function connect(address = 10) {
    const channel = new Channel(outstations, settings.dnp3, {
      info() {},
      warn: (text) => warnings.add(text),
    });
    const master = new Dnp3Master((bytes) => master.hear(channel.receive(bytes, nowMs)), address);
    const heardDuring = (act: () => void) => {
      const from = master.fragments.length;
      act();
      return master.fragments.slice(from).map((fragment) => fragment.toString("hex"));
    };
    return {
      master,
      /** The fragments that come back for one, in hex. */
      send: (fragment: string, to = address) => heardDuring(() => master.send(fragment, to)),
      /** The frames that come back for one. */
      exchange: (frame: Buffer) => channel.receive(frame, nowMs),
      /** The fragments that have become due after that time. */
      wait(seconds = 0) {
        nowMs += 1000 * seconds;
        return heardDuring(() => master.hear(channel.poll(nowMs)));
      },
    };
  }

  return {
    connect,
    warnings,
    /** Lets the pack's services speak. */
    show(state = {}) {
      for (const [part, message] of Object.entries(messagesOf(cellCount, state)))
        latest.hear(part, message, nowMs / 1000);
      scan();
    },
    silenceServices() {
      nowMs += 4000;
      scan();
    },
  };
}
