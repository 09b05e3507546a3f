import { type Pack, packInfo } from "@cellwarden/config";
import { isBank } from "@cellwarden/config/bank";
import type { PackState, SupervisorStatus } from "@cellwarden/proto";
import {
  type CellValues,
  cellsOf,
  type Flow,
  livePart,
  type PackValues,
  type PackView,
  valuesOf,
  viewOf,
} from "@cellwarden/view";

/** Undefined unless the value is valid. */
export type Known = number | undefined;

/** The valid values of a pack's view, since Modbus and SNMP cannot mark one as stale or faulty. */
export interface Snapshot extends PackValues {
  readonly pack: Pack;
  /** With every value's quality, which DNP3 can mark. */
  readonly view: PackView;
  readonly status: SupervisorStatus | undefined;
  readonly flow: Flow | undefined;
  /** A bank has no cells of its own, and a lone pack no strings. */
  readonly cells: readonly CellValues[];
  readonly strings: readonly Snapshot[];
}

export interface PackSource {
  readonly pack: Pack;
  read(): Snapshot;
}

/** A lone pack is its own only string. */
export const stringsIn = (snapshot: Snapshot): readonly Snapshot[] =>
  isBank(snapshot.pack) ? snapshot.strings : [snapshot];

export function snapshotOf(
  pack: Pack,
  state: PackState | undefined,
  strings: readonly Snapshot[] = [],
): Snapshot {
  // The register map is laid out by this process's pack file, even if the bridge's differs.
  const view = viewOf({ unixS: 0, staleParts: [], ...state, pack: packInfo(pack) });
  const cells = isBank(pack) ? [] : cellsOf(view);
  return {
    ...valuesOf(view),
    pack,
    view,
    strings,
    status: livePart(view, "supervisor"),
    flow: view.flow,
    cells:
      pack.balancing.hardware === "none" ? cells.map((cell) => ({ ...cell, isBalancing: false })) : cells,
  };
}
