import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, it } from "vitest";
import { PROGRAM, scratchFolder } from "../support/command.ts";
import { until } from "../support/live.ts";
import { lacksPrograms, ROOT } from "../support/needs.ts";
import { playedPack } from "../support/played-pack.ts";

const TABLE_END = "} satisfies Record<string, Quantity>;";
const ROW = `sensorOffsetA: { label: "Sensor offset", unit: "A", digits: 2, meaning: "The current sensor's offset.",
  source: estimated("soc", (soc) => soc.currentOffsetA) },`;
const RELEASED_QUANTITIES = [
  ...["pack_voltage_v", "current_a", "soc_percent", "cell_min_v", "cell_max_v", "temperature_min_c"],
  ...["temperature_max_c", "charge_limit_a", "discharge_limit_a", "insulation_ohm_per_v"],
];

const columnsOf = (name: string) => [`min_${name}`, `mean_${name}`, `max_${name}`];

/** The program as it would be built with this one row added to the catalogue, and no other change. */
async function programWithRow() {
  const folder = scratchFolder();
  for (const name of ["package.json", "packages", "proto", "deploy"])
    symlinkSync(join(ROOT, name), join(folder, name));
  const addRow = ({ path }) => ({
    contents: readFileSync(path, "utf8").replace(TABLE_END, ROW + TABLE_END),
    loader: "ts",
  });
  const outfile = join(folder, "cellwarden.js");
  await build({
    entryPoints: [join(ROOT, "packages/cli/src/main.ts")],
    outfile,
    bundle: true,
    format: "esm",
    platform: "node",
    target: "node20",
    external: ["socketcan", "serialport"],
    banner: {
      js: 'import { createRequire as requireFor } from "node:module"; const require = requireFor(import.meta.url);',
    },
    plugins: [
      { name: "add-row", setup: ({ onLoad }) => onLoad({ filter: /view\/src\/catalogue\.ts$/ }, addRow) },
    ],
  });
  return outfile;
}

it.skipIf(lacksPrograms("nats-server"))(
  "one new row of the catalogue reaches metrics, history, CSV and status",
  async () => {
    const gateway = await playedPack(await programWithRow());
    const recorded = async (...flags: string[]) =>
      (await gateway.history(flags).catch(() => [])).findLast((row) => row.mean_sensor_offset_a);

    await until(async () =>
      (await gateway.metrics()).includes('cellwarden_sensor_offset_amperes{pack="ess"} 0.25'),
    );
    expect(await gateway.status()).toMatch(/^Sensor offset +0\.25 A$/m);
    const row = await until(() => recorded());
    expect(row).toMatchObject({ mean_sensor_offset_a: "0.25", mean_pack_voltage_v: "52.5" });
    expect(await recorded("--step", "1m")).toMatchObject({
      min_sensor_offset_a: "0.25",
      max_sensor_offset_a: "0.25",
    });
    const { points } = await (await fetch(new URL("/api/history", gateway.url))).json();
    expect(points.at(-1).others).toMatchObject([{ name: "sensorOffsetA", span: { mean: 0.25 } }]);

    const released = ["time", "pack", "duration_s", "recorded_s", ...RELEASED_QUANTITIES.flatMap(columnsOf)];
    expect(Object.keys(row).slice(0, released.length)).toEqual(released);
    expect(Object.keys(row).slice(-3)).toEqual(columnsOf("sensor_offset_a"));
    // A program without the row still reads these records.
    const { mean_sensor_offset_a, min_sensor_offset_a, max_sensor_offset_a, ...rest } = row;
    expect(await gateway.history([], PROGRAM)).toContainEqual(rest);
  },
);
