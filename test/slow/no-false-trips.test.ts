import { readdirSync } from "node:fs";
import { profileNames } from "@cellwarden/can/profile";
import { loadPack } from "@cellwarden/config";
import { Rig } from "@cellwarden/scenarios";
import { expect, test } from "vitest";
import { cellwarden } from "../support/command.ts";
import { dataPath, lacksData } from "../support/needs.ts";

test.each([
  ["ev", 5, 65],
  ["ess", 1, 98],
  ["ess", 10, 95],
  ["sbox", 5, 65],
  ["leaf-store", 5, 80],
])(
  "an hour of %s on noiseless sensors of %d mV, from %d percent, raises nothing critical",
  (name, value, socPercent) => {
    const rig = new Rig(loadPack(name, { simulation: { socPercent } }));
    rig.simulated.inject("sensors-noiseless", { value });
    rig.cluster.advanceTo(1);
    rig.request("close");
    // The pack's usual load, a rest, a charge into the taper, and a rest.
    for (const [untilS, demand] of [
      [600, 0],
      [900, rig.pack.limits.chargeCurrentA],
      [3300, 0],
      [3600, 0],
    ]) {
      rig.cluster.advanceTo(untilS);
      rig.simulated.world.load.demand = demand;
    }
    expect(rig.raised.filter(({ severity }) => severity === "critical")).toEqual([]);
    expect([rig.probe("connected"), rig.probe("socPercent") > 90]).toEqual([true, true]);
  },
);

test.skipIf(lacksData())("no recording that a shipped profile fits raises a critical fault", () => {
  const profiles = readdirSync(dataPath("can/packs")).filter((name) => profileNames().includes(name));
  const replays = profiles.flatMap((profile) =>
    readdirSync(dataPath("can/packs", profile), { recursive: true })
      .filter((file) => /\.(log|txt|csv)$/.test(file))
      .map((file) => {
        const { stdout } = cellwarden([
          "replay",
          dataPath("can/packs", profile, file),
          "--profile",
          profile,
          "--json",
        ]);
        return JSON.parse(stdout).faults.map(({ code, severity }) => `${severity} ${code} in ${file}`);
      }),
  );
  expect(replays.length).toBeGreaterThan(10);
  expect(replays.flat().filter((fault) => fault.startsWith("critical"))).toEqual([]);
});
