import { type Pack, packInfo } from "@cellwarden/config";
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
  readonly cells: readonly CellValues[];
}

export interface PackSource {
  readonly pack: Pack;
  read(): Snapshot;
}

export function snapshotOf(pack: Pack, state: PackState | undefined): Snapshot {
  // The register map is laid out by this process's pack file, even if the bridge's differs.
  const view = viewOf({ unixS: 0, staleParts: [], ...state, pack: packInfo(pack) });
  const cells = cellsOf(view);
  return {
    ...valuesOf(view),
    pack,
    view,
    status: livePart(view, "supervisor"),
    flow: view.flow,
    cells:
      pack.balancing.hardware === "none" ? cells.map((cell) => ({ ...cell, isBalancing: false })) : cells,
  };
}
