import { type Snapshot, stringsIn } from "../snapshot.ts";
import { batteryModel, commonModel } from "./base-models.ts";
import { bankModel, moduleModels, stringModel } from "./lithium-models.ts";
import { int16, type Model, registersOf, string, uint16, uint32 } from "./points.ts";

/** Registers at consecutive addresses, counted from 0 as on the wire. */
export interface RegisterRun {
  readonly address: number;
  readonly registers: readonly number[];
}

const SUNSPEC_ADDRESS = 40_000;
const ADDRESSES = 0x1_0000;
const MARKER = string(2, "SunS");
const END_MODEL = [0xffff, 0];
const CELL_BLOCK_VERSION = 1;

export function modelsOf(snapshot: Snapshot, unitId: number): Model[] {
  const base = [commonModel(snapshot, unitId), batteryModel(snapshot)];
  if (snapshot.pack.cells.chemistry === "lead-acid") return base;
  const strings = stringsIn(snapshot);
  return [...base, bankModel(snapshot), ...strings.map(stringModel), ...strings.flatMap(moduleModels)];
}

export function registerMap(snapshot: Snapshot, unitId: number): RegisterRun[] {
  const { cells } = snapshot;
  // The cell block lies outside the chain, where a model would need an id from the SunSpec Alliance.
  return [
    { address: 10_000, registers: [CELL_BLOCK_VERSION, cells.length] },
    { address: 11_000, registers: cells.flatMap(({ voltageV }) => uint16(voltageV, -3)) },
    { address: 12_000, registers: cells.flatMap(({ temperatureC }) => int16(temperatureC, -1)) },
    { address: 13_000, registers: cells.flatMap(({ resistanceOhm }) => uint32(resistanceOhm, -9)) },
    { address: SUNSPEC_ADDRESS, registers: chainOf(modelsOf(snapshot, unitId)) },
  ];
}

// Hundreds of modules of one cell each outgrow the address space, and then go without their own models.
function chainOf(models: readonly Model[]): number[] {
  const chain = [...MARKER, ...models.flatMap(registersOf), ...END_MODEL];
  return SUNSPEC_ADDRESS + chain.length <= ADDRESSES ? chain : chainOf(models.filter(({ id }) => id !== 805));
}
