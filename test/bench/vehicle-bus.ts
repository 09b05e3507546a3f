import { appendFileSync } from "node:fs";
import { Random } from "@cellwarden/battery/numeric";
import { formatCandump } from "@cellwarden/can/log";

// The mix of an electric car's powertrain bus: 36 ids, about 1,400 frames/s, mostly of 8 bytes.
const PERIODS_MS = [...Array(11).fill(10), 20, 20, 40, ...Array(17).fill(100), 500, 500, 500, 500, 1000];
const LENGTHS = [8, 8, 8, 7, 8, 4, 8, 8, 6];
const WIDTHS = [11, 1, 2, 2, 10, 4, 2, 16, 8, 8];
const START_S = 1_700_000_000;

const MESSAGES = PERIODS_MS.map((periodMs, index) => ({
  id: 0x100 + index * 0x1d,
  periodMs,
  length: LENGTHS[index % LENGTHS.length] as number,
  littleEndian: index % 2 === 0,
  multiplexed: index % 6 === 5,
}));

/** A DBC in which signals fill every byte of every frame: both byte orders, signed, scaled and multiplexed. */
export function vehicleDbc(): string {
  const lines = ['VERSION ""', "BU_: Car"];
  for (const { id, length, littleEndian, multiplexed } of MESSAGES) {
    lines.push(`BO_ ${id} Message${id}: ${length} Car`);
    let bit = 0;
    for (const [index, width] of WIDTHS.entries()) {
      if (bit + width > length * 8) break;
      const layout = littleEndian ? `${bit}|${width}@1` : `${bit ^ 7}|${width}@0`;
      const scaling = width > 8 ? "- (0.5,-40)" : "+ (1,0)";
      const roles = !multiplexed || index === 0 ? [""] : index === 1 ? ["M"] : ["m0", "m1"];
      for (const role of roles) {
        lines.push(` SG_ Signal${id}_${index}${role} ${role} : ${layout}${scaling} [0|0] "" Car`);
      }
      bit += width;
    }
  }
  return `${lines.join("\n")}\n`;
}

/** Writes that bus's traffic, with random payloads, as a candump log. */
export function writeVehicleLog(file: string, frames: number): void {
  const random = new Random(1);
  let lines: string[] = [];
  for (let nowMs = 0, written = 0; written < frames; nowMs++) {
    for (const [index, { id, periodMs, length }] of MESSAGES.entries()) {
      if ((nowMs + index) % periodMs !== 0 || written === frames) continue;
      const data = Uint8Array.from({ length }, () => random.uniform(0, 256));
      const timeS = START_S + nowMs / 1000 + index * 25e-6;
      const frame = { timeS, id, extended: false, fd: false, remote: false, error: false, data };
      lines.push(`${formatCandump(frame, "can0")}\n`);
      written++;
    }
    if (lines.length < 10_000 && written < frames) continue;
    appendFileSync(file, lines.join(""));
    lines = [];
  }
}
