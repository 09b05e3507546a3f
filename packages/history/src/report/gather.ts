import type {
  CellSnapshot,
  Discharge,
  Event,
  Fault,
  HistoryPoint,
  ImpedanceResult,
  UsageHour,
} from "@cellwarden/proto";
import { type HistoryReader, pagesOf } from "../history-reader.ts";

const CHART_POINTS = 240;
const LARGE_PAGE = 10_000;
/** A cell that was not measured in the period is shown as it was last measured, up to this long before. */
const RESISTANCE_LOOK_BACK_S = 45 * 86_400;
const SNAPSHOT_LOOK_BACK_S = [180, 3 * 3600];

export interface Period {
  readonly packId: string;
  readonly fromUnixS: number;
  readonly toUnixS: number;
}

export interface FaultTally {
  readonly latest: Fault;
  readonly count: number;
}

export interface CellMeasurements {
  /** The last before the period, or else the first in it. */
  readonly first: ImpedanceResult;
  readonly last: ImpedanceResult;
}

/** What the history holds of a period. */
export interface Gathered extends EventTally {
  readonly points: readonly HistoryPoint[];
  readonly hours: readonly UsageHour[];
  readonly discharges: readonly Discharge[];
  readonly resistances: ReadonlyMap<number, CellMeasurements>;
  readonly snapshot: CellSnapshot | undefined;
}

interface EventTally {
  /** By code, those that were raised in the period. */
  readonly raised: ReadonlyMap<string, FaultTally>;
  /** By code, those that stood at its end, whenever they were raised. */
  readonly standing: ReadonlyMap<string, Fault>;
  readonly crashes: number;
}

export async function gather(reader: HistoryReader, period: Period): Promise<Gathered> {
  const { points } = await reader.points({ ...period, pageSize: CHART_POINTS });
  const hours: UsageHour[] = [];
  const discharges: Discharge[] = [];
  for await (const page of pagesOf((pageToken) =>
    reader.usage({ ...period, pageSize: LARGE_PAGE, pageToken }),
  )) {
    hours.push(...page.records.flatMap(({ hour }) => hour ?? []));
    discharges.push(...page.records.flatMap(({ discharge }) => discharge ?? []));
  }
  const recordedToS = Math.min(
    period.toUnixS,
    ...points.slice(-1).map(({ unixS, durationS }) => unixS + durationS),
  );
  return {
    points,
    hours,
    discharges,
    resistances: await resistancesOf(reader, period),
    snapshot: await lastSnapshot(reader, { ...period, toUnixS: recordedToS }),
    ...(await tallyEvents(reader, period)),
  };
}

async function resistancesOf(reader: HistoryReader, period: Period): Promise<Map<number, CellMeasurements>> {
  const query = { ...period, fromUnixS: period.fromUnixS - RESISTANCE_LOOK_BACK_S, pageSize: LARGE_PAGE };
  const cells = new Map<number, CellMeasurements>();
  for await (const { results } of pagesOf((pageToken) => reader.impedance({ ...query, pageToken }))) {
    for (const last of results) {
      const first = last.unixS < period.fromUnixS ? last : (cells.get(last.cell)?.first ?? last);
      cells.set(last.cell, { first, last });
    }
  }
  return cells;
}

async function lastSnapshot(reader: HistoryReader, period: Period): Promise<CellSnapshot | undefined> {
  for (const backS of SNAPSHOT_LOOK_BACK_S) {
    const fromUnixS = Math.min(period.toUnixS, Math.max(period.fromUnixS, period.toUnixS - backS));
    const last = (await reader.cells({ ...period, fromUnixS })).snapshots.at(-1);
    if (last) return last;
  }
  return undefined;
}

/** Reads from the start of the record, since a fault from long before may still stand. */
async function tallyEvents(
  reader: HistoryReader,
  { packId, fromUnixS, toUnixS }: Period,
): Promise<EventTally> {
  const raised = new Map<string, FaultTally>();
  const standing = new Map<string, Fault>();
  let crashes = 0;
  const take = ({ kind, fault, unixS }: Event): void => {
    if (kind === "crashed" && unixS >= fromUnixS) crashes++;
    // After a start, a fault that is not latched is raised again if its cause is still there.
    if (kind === "started")
      for (const { code, latched } of standing.values()) if (!latched) standing.delete(code);
    if (kind === "fault-cleared" && fault) standing.delete(fault.code);
    if (kind !== "fault-raised" || !fault) return;
    standing.set(fault.code, fault);
    if (unixS >= fromUnixS)
      raised.set(fault.code, { latest: fault, count: (raised.get(fault.code)?.count ?? 0) + 1 });
  };
  for await (const { events } of pagesOf((pageToken) => reader.events({ packId, toUnixS, pageToken })))
    for (const { event } of events) take(event);
  return { raised, standing, crashes };
}
