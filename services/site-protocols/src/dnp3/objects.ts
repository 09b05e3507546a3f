import { at, clamp } from "@cellwarden/battery/numeric";
import { FLAG, GROUP, QUALIFIER } from "./codes.ts";
import type { MasterClock } from "./master-clock.ts";
import type { Sample } from "./point.ts";
import { isEvent, type Variation, withFlags } from "./variations.ts";

/** A value or an event on its way to the master. */
export interface Item {
  readonly sample: Sample;
  readonly variation: Variation;
}

const TIME_BYTES = { absolute: 6, relative: 2 };
const COMMON_TIME = { synchronized: 1, unsynchronized: 2 };
const HEADER_BYTES = { range: 7, indices: 5, commonTime: 10 };
const INDEX_BYTES = 2;
const MAX_RELATIVE_MS = 0xffff;

/** A variation without flags says that all is well, so any other value goes with its flags after all. */
export function itemOf(sample: Sample, asked: Variation): Item {
  const isPlain = asked.hasFlags || (fitted(sample, asked).flags & ~FLAG.state) === FLAG.online;
  return { sample, variation: isPlain ? asked : withFlags(asked) };
}

/** One object that has no index, such as a time. */
export function singleObject(group: number, variation: number, value: number, size: number): Buffer {
  return Buffer.from([group, variation, QUALIFIER.count8, 1, ...littleEndian(value, size)]);
}

/** Writes as many items as fit, from the first on. */
export function writeItems(
  items: readonly Item[],
  roomBytes: number,
  clock: MasterClock,
): { bytes: Buffer; count: number } {
  const bytes: number[] = [];
  let count = 0;
  while (count < items.length) {
    const run = runAt(items, count, roomBytes - bytes.length);
    if (run.length === 0) break;
    bytes.push(...(isEvent(at(run, 0).variation) ? eventRun(run, clock) : staticRun(run)));
    count += run.length;
  }
  return { bytes: Buffer.from(bytes), count };
}

/** The items that can share one header, and fit. */
function runAt(items: readonly Item[], start: number, roomBytes: number): Item[] {
  const { variation, sample: first } = at(items, start);
  const end = Math.min(items.length, start + capacityOf(variation, roomBytes));
  const run: Item[] = [];
  for (let next = start; next < end; next++) {
    const item = at(items, next);
    const follows = isEvent(variation)
      ? variation.time !== "relative" || item.sample.atMs - first.atMs <= MAX_RELATIVE_MS
      : item.sample.index === first.index + run.length;
    if (item.variation !== variation || !follows) break;
    run.push(item);
  }
  return run;
}

function capacityOf(variation: Variation, roomBytes: number): number {
  const { hasFlags, valueBytes, time } = variation;
  const objectBytes = Number(hasFlags) + valueBytes + (time ? TIME_BYTES[time] : 0);
  if (!isEvent(variation)) return Math.floor((roomBytes - HEADER_BYTES.range) / (objectBytes || 1 / 8));
  const headerBytes = HEADER_BYTES.indices + (time === "relative" ? HEADER_BYTES.commonTime : 0);
  return Math.floor((roomBytes - headerBytes) / (INDEX_BYTES + objectBytes));
}

function staticRun(run: readonly Item[]): number[] {
  const { variation, sample } = at(run, 0);
  const range = [sample.index, sample.index + run.length - 1].flatMap((index) =>
    littleEndian(index, INDEX_BYTES),
  );
  const isPacked = !variation.hasFlags && variation.valueBytes === 0;
  const objects = isPacked ? packedStates(run) : run.flatMap(flagsAndValue);
  return [variation.group, variation.number, QUALIFIER.range16, ...range, ...objects];
}

function eventRun(run: readonly Item[], clock: MasterClock): number[] {
  const { variation, sample: first } = at(run, 0);
  const { group, number, time } = variation;
  const firstMs = clock.unixMsAt(first.atMs);
  const commonTime = clock.isSynchronized ? COMMON_TIME.synchronized : COMMON_TIME.unsynchronized;
  const timeOf = ({ atMs }: Sample): number[] => {
    if (time === "absolute") return littleEndian(clock.unixMsAt(atMs), TIME_BYTES.absolute);
    return time ? littleEndian(Math.round(atMs - first.atMs), TIME_BYTES.relative) : [];
  };
  return [
    ...(time === "relative" ? singleObject(GROUP.commonTime, commonTime, firstMs, TIME_BYTES.absolute) : []),
    ...[group, number, QUALIFIER.indices16, ...littleEndian(run.length, 2)],
    ...run.flatMap((item) => [
      ...littleEndian(item.sample.index, INDEX_BYTES),
      ...flagsAndValue(item),
      ...timeOf(item.sample),
    ]),
  ];
}

function packedStates(run: readonly Item[]): number[] {
  return Array.from({ length: Math.ceil(run.length / 8) }, (_, byte) =>
    run.slice(8 * byte, 8 * byte + 8).reduce((bits, { sample }, bit) => bits | (sample.value << bit), 0),
  );
}

function flagsAndValue({ sample, variation }: Item): number[] {
  const { flags, value } = fitted(sample, variation);
  return [...(variation.hasFlags ? [flags] : []), ...littleEndian(value, variation.valueBytes)];
}

function fitted({ flags, value }: Sample, { valueBytes }: Variation): Pick<Sample, "flags" | "value"> {
  if (valueBytes === 0) return { flags: flags | (value ? FLAG.state : 0), value };
  const limit = 2 ** (8 * valueBytes - 1);
  const within = clamp(value, -limit, limit - 1);
  return { flags: flags | (within === value ? 0 : FLAG.overRange), value: within };
}

// Shifts would not do, since a time has 48 bits.
function littleEndian(value: number, size: number): number[] {
  const bytes: number[] = [];
  for (let rest = value; bytes.length < size; rest = Math.floor(rest / 256)) bytes.push(rest & 0xff);
  return bytes;
}
