import { dirname, resolve } from "node:path";
import {
  betaCurve,
  MUX_CHANNELS,
  type NtcChain,
  type NtcCurve,
  neededSettleUs,
  PAPER_TIMING,
  readNtcTable,
  scanUs,
  steinhartHartCurve,
  tableCurve,
} from "@cellwarden/battery/ntc";
import { isNative } from "../devices/device.ts";
import type { Pack } from "../pack.ts";
import type { Problem } from "../problem.ts";

const ADDRESS_LINES = [1, 2, 4, 8];

export interface Multiplexer {
  readonly chain: NtcChain;
  readonly isCalibrated: boolean;
  readonly sensors: readonly { readonly channel: number; readonly cell: number }[];
  /** The channels of a scan, in rising order. */
  readonly channels: readonly number[];
}

export interface NtcDesign {
  readonly curve: NtcCurve;
  readonly multiplexers: readonly Multiplexer[];
  readonly settleUs: number;
}

function curveOf({ file, thermal: { ntc } }: Pack): NtcCurve {
  if ("table" in ntc.curve) return tableCurve(readNtcTable(resolve(dirname(file), ntc.curve.table)).rows);
  if ("betaK" in ntc.curve) return betaCurve(ntc.curve.r25Ohm, ntc.curve.betaK);
  return steinhartHartCurve(...ntc.curve.steinhartHart);
}

function byModule({ cells, thermal: { ntc } }: Pack): { cells: (number | null)[]; fixedOhm?: number }[] {
  const room = MUX_CHANNELS - (ntc.groundChannel === undefined ? 0 : 1);
  const each = Math.ceil(cells.perModule / Math.ceil(cells.perModule / room));
  return Array.from({ length: Math.ceil(cells.inSeries / each) }, (_, index) => {
    const first = index * each;
    const wired = Array.from(
      { length: Math.min(each, cells.inSeries - first) },
      (_, at): number | null => first + at,
    );
    return { cells: wired.toSpliced(ntc.groundChannel ?? MUX_CHANNELS, 0, null) };
  });
}

/** The board of thermistors, with every default filled in. Undefined for a digital one. */
export function ntcDesign(pack: Pack): NtcDesign | undefined {
  const { sensors: kind, ntc } = pack.thermal;
  if (kind !== "ntc") return undefined;
  const ground = ntc.groundChannel;
  // The ground channel is compared with each address that differs from it in one line.
  const proof = ground === undefined ? [] : [ground, ...ADDRESS_LINES.map((line) => ground ^ line)];
  const multiplexers = (ntc.multiplexers ?? byModule(pack)).map(({ cells, fixedOhm }) => {
    const sensors = cells.flatMap((cell, channel) => (cell === null ? [] : { channel, cell }));
    return {
      chain: {
        fixedOhm: fixedOhm ?? ntc.fixedOhm,
        onResistanceOhm: ntc.onResistanceOhm,
        adcBits: ntc.adcBits,
      },
      isCalibrated: fixedOhm !== undefined,
      sensors,
      channels: [...new Set([...sensors.map(({ channel }) => channel), ...proof])].sort((a, b) => a - b),
    };
  });
  const settleUs = neededSettleUs(ntc, ntc.capacitanceF, PAPER_TIMING.selectUs);
  return { curve: curveOf(pack), multiplexers, settleUs };
}

export function checkNtc(pack: Pack): Problem[] {
  const design = ntcDesign(pack);
  if (!design) return [];
  if (!isNative(pack, "temperatures"))
    return [{ path: ["thermal", "sensors"], message: "raw counts need the native profile" }];
  const problems: Problem[] = [];
  const refuse = (message: string, ...keys: (string | number)[]): void => {
    problems.push({ path: ["thermal", "ntc", ...keys], message });
  };
  for (const [index, { sensors }] of design.multiplexers.entries()) {
    if (sensors.length === 0) refuse("no channel has a cell", "multiplexers", index);
    for (const { channel, cell } of sensors) {
      const keys = ["multiplexers", index, "cells", channel];
      if (cell >= pack.cells.inSeries) refuse(`there is no cell ${cell}; cells count from 0`, ...keys);
      if (channel === pack.thermal.ntc.groundChannel)
        refuse("this is the groundChannel; write null", ...keys);
    }
  }
  const [coldestC, hottestC] = design.curve.rangeC;
  if (coldestC >= pack.limits.dischargeMinC || hottestC <= pack.limits.dischargeMaxC + 5)
    refuse(`runs from ${coldestC} to ${hottestC} °C, and must reach beyond the pack's limits`, "curve");
  const channels = design.multiplexers.flatMap((multiplexer) => multiplexer.channels).length;
  const scanS = scanUs({ ...PAPER_TIMING, settleUs: design.settleUs }, channels) / 1e6;
  if (design.settleUs > 0xffff || scanS > pack.timing.periodS.temperatures)
    refuse(
      `a scan would take ${scanS.toFixed(3)} s; settle faster, or raise timing.temperaturesS`,
      "capacitanceF",
    );
  return problems;
}
