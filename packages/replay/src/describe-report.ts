import { formatColumns } from "@cellwarden/plot";
import type { Range } from "@cellwarden/proto";
import type { ReplayReport } from "./replay.ts";

const CELLS_IN_A_ROW = 12;

function describeCells(cellsV: ReplayReport["cellsV"]): string {
  const rows = Array.from({ length: Math.ceil(cellsV.length / CELLS_IN_A_ROW) }, (_, row) => {
    const first = row * CELLS_IN_A_ROW;
    return [
      String(first),
      ...cellsV.slice(first, first + CELLS_IN_A_ROW).map((cellV) => cellV?.toFixed(3) ?? "-"),
    ];
  });
  const count = cellsV.filter((cellV) => cellV !== null).length;
  return `${count} of ${cellsV.length} cells, as last read (V)\n${formatColumns(rows)}`;
}

export function describeReport(report: ReplayReport): string {
  const row = (name: string, range: Range | null, digits: number): string[] =>
    range
      ? [name, ...[range.min, range.max, range.last].map((value) => value.toFixed(digits))]
      : [name, "unknown"];
  const ranges = formatColumns([
    ["", "min", "max", "last"],
    row("Voltage (V)", report.voltageV, 2),
    ...(report.linkVoltageV ? [row("Link voltage (V)", report.linkVoltageV, 2)] : []),
    row("Current (A)", report.currentA, 2),
    row("Reported charge (%)", report.reportedSocPercent, 1),
    row("Charge (%)", report.socPercent, 1),
    row("Cell voltage (V)", report.cellVoltageV, 3),
    row("Temperature (°C)", report.temperatureC, 1),
    ...Object.entries(report.otherSensorsC ?? {}).map(([name, range]) => row(`${name} (°C)`, range, 1)),
  ]);
  const faults = report.faults.map(({ atS, severity, code, detail }) => [
    `${atS.toFixed(2)} s`,
    severity,
    code,
    detail,
  ]);
  const recorded = report.recordedFaults?.map(({ atS, code }) => [`${atS.toFixed(2)} s`, code]) ?? [];
  return [
    `${report.frames.toLocaleString("en-US")} frames in ${report.durationS.toFixed(1)} s: ${report.lostFrames} lost, ` +
      `${report.crcErrors} with a bad CRC, ${report.counterErrors} repeated, ${report.shortFrames} short`,
    ranges,
    ...(report.cellsV.length > 0 ? [describeCells(report.cellsV)] : []),
    faults.length > 0 ? `Faults\n${formatColumns(faults)}` : "No faults.",
    ...(recorded.length > 0 ? [`Announced on the bus at the time\n${formatColumns(recorded)}`] : []),
  ].join("\n\n");
}
