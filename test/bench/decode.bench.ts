import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { quantile } from "@cellwarden/battery/numeric";
import { type Database, parseDbc } from "@cellwarden/can/dbc";
import { readLog } from "@cellwarden/can/log";
import { readWithPythonCan } from "./python-can.ts";
import { vehicleDbc, writeVehicleLog } from "./vehicle-bus.ts";

const FRAMES = 1_000_000;
const ROUNDS = 3;
const TARGET_RATIO = 4;

/** Reading a log and decoding every signal, beside python-can's reading alone, by CPU time. */
export async function run(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "cellwarden-bench-"));
  try {
    const file = join(folder, "vehicle.log");
    writeVehicleLog(file, FRAMES);
    const database = parseDbc(vehicleDbc(), "vehicle.dbc");
    assert.deepEqual(database.warnings, []);
    const ratios: number[] = [];
    for (let round = 1; round <= ROUNDS; round++) {
      const theirs = readWithPythonCan(file);
      const ours = await readAndDecode(file, database);
      assert.deepEqual([theirs.frames, ours.frames], [FRAMES, FRAMES]);
      ratios.push(theirs.cpuS / ours.cpuS);
      console.log(
        `Round ${round}: Cellwarden reads and decodes ${rate(ours.cpuS)} (${ours.signalsPerFrame.toFixed(1)} ` +
          `signals a frame); python-can ${theirs.version} reads ${rate(theirs.cpuS)}`,
      );
    }
    const ratio = quantile(ratios, 0.5);
    console.log(`Median ratio: ${ratio.toFixed(1)} (target: at least ${TARGET_RATIO})`);
    assert.ok(ratio >= TARGET_RATIO, "the target is missed");
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function rate(cpuS: number): string {
  return `${Math.round(FRAMES / cpuS).toLocaleString("en-US")} frames/s`;
}

async function readAndDecode(file: string, database: Database) {
  const start = process.cpuUsage();
  let frames = 0;
  let lastDecoded: object[] = [];
  for await (const batch of readLog(file, { onProblem: assert.fail })) {
    // The values are kept, so that the compiler cannot skip the work.
    lastDecoded = batch.map(
      ({ id, extended, data }) => database.find(id, extended)?.decode(data) ?? assert.fail(),
    );
    frames += batch.length;
  }
  const { user, system } = process.cpuUsage(start);
  const signals = lastDecoded.reduce((sum, values) => sum + Object.keys(values).length, 0);
  return { frames, cpuS: (user + system) / 1e6, signalsPerFrame: signals / lastDecoded.length };
}
