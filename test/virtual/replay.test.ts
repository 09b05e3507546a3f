import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { formatCandump } from "@cellwarden/can/log";
import { loadPack } from "@cellwarden/config";
import { Rig } from "@cellwarden/scenarios";
import { describe, expect, test } from "vitest";
import { cellwarden, scratchFolder } from "../support/command.ts";
import { dataPath, lacksData } from "../support/needs.ts";

const replay = (file, ...args) => JSON.parse(cellwarden(["replay", file, "--json", ...args]).stdout);
const recording = (name) => dataPath("can/packs", name);

describe.skipIf(lacksData())("real recordings", () => {
  // The ranges are cantools' readings of the same signals, without the not-available codes.
  test.each([
    ["nissan-leaf/ze1-62kwh-drive.log", 41_171, [367.5, 395], [-430, 61.5], [91.8, 92.6], true],
    ["nissan-leaf/ze1-62kwh-startup.log", 29_096, [393.5, 394], [-5, 0], [90.6, 90.6], false],
    ["nissan-leaf/ze1-62kwh-quickcharge.txt", 22_476, [366.5, 376], [-0.5, 34], [66.3, 69.2], false],
    ["nissan-leaf/ze0-24kwh-startup-shutdown.log", 40_958, [385, 386.5], [-3, 2], [75.1, 75.2], true],
    ["bmw-i3/startcharge.csv", 7478, [389.1, 391.4], [-13.4, 3.8], [77, 77.1], true],
    ["kia-hyundai-64/kona-ready.log", 210, [354.8, 355.1], [-3.4, 0], [35.5, 35.5], true],
    ["tesla-model3/parked.csv", 1086, [370.12, 370.73], [-6.8, -4.3], [62.7, 62.7], true],
  ])("%s gives its values and no fault", (name, frames, volts, amperes, percent, hasTemperature) => {
    const report = replay(recording(name), "--profile", name.split("/")[0]);
    const range = ([min, max]) => ({ min, max });
    expect(report).toMatchObject({
      frames,
      voltageV: range(volts),
      currentA: range(amperes),
      reportedSocPercent: range(percent),
      crcErrors: 0,
      faults: [],
    });
    expect(report.temperatureC !== null).toBe(hasTemperature);
  });

  test("a Tesla's older firmware is named, and its own profile reads the current", () => {
    const file = recording("tesla-model3/older-firmware.log");
    const { currentA, faults } = replay(file, "--profile", "tesla-model3");
    expect(currentA).toBeNull();
    expect(faults[0]).toMatchObject({
      code: "profile-mismatch",
      detail: expect.stringContaining("tesla-model3-older"),
    });
    expect(faults.map(({ severity }) => severity)).not.toContain("critical");
    const right = replay(file, "--profile", "tesla-model3-older");
    expect(right).toMatchObject({ faults: [], currentA: { min: -9.6, max: -3.3 } });
  });

  test("a gap in a recording is a warning, and what follows is read, also gzipped from standard input", () => {
    const lines = readFileSync(recording("nissan-leaf/ze1-62kwh-drive.log"), "utf8").split("\n");
    const input = gzipSync([...lines.slice(0, 10_000), ...lines.slice(20_000)].join("\n"));
    const report = JSON.parse(
      cellwarden(["replay", "-", "--profile", "nissan-leaf", "--json"], { input }).stdout,
    );
    expect(report).toMatchObject({ frames: 31_171, voltageV: { last: 391.5 } });
    expect(report.faults).toMatchObject([
      { code: "measurements-stale", severity: "warning" },
      { code: "pack-limit-stale", severity: "warning" },
    ]);
  });

  test("the wrong profile gives unknown values and says so", () => {
    const { stdout, stderr } = cellwarden([
      "replay",
      recording("bmw-i3/startcharge.csv"),
      "--profile",
      "nissan-leaf",
      "--json",
    ]);
    expect(JSON.parse(stdout)).toMatchObject({ voltageV: null, currentA: null });
    expect(stderr).toContain("no valid voltage or current of the profile nissan-leaf");
  });
});

test.each([0, 2.5, 3.4, 6])("a replay from %d s decides as the loop that was recorded did", (fromS) => {
  const rig = new Rig(loadPack("ess"));
  const lines = [];
  rig.cluster.listen("frames.all", ({ frames }) =>
    lines.push(...frames.filter(({ timeS }) => timeS >= fromS).map((frame) => formatCandump(frame, "can0"))),
  );
  rig.cluster.advanceTo(3);
  rig.request("close");
  rig.cluster.advanceTo(8);
  rig.simulated.inject("cell-voltage", { index: 2, value: 3.8 });
  rig.cluster.advanceTo(12);
  const file = join(scratchFolder(), "ess.log");
  writeFileSync(file, lines.join("\n"));
  const expected = rig.raised.map(({ code, severity, stampS }) => ({
    code,
    severity,
    atS: expect.closeTo(stampS - fromS, 0.5),
  }));
  expect(expected.map(({ code }) => code)).toContain("cell-overvoltage");
  expect(replay(file, "--pack", "ess").faults).toMatchObject(expected);
});

test.each([
  [["replay", "absent.log", "--profile", "nissan-leaf"], /absent.log: no such file/],
  [["replay", "absent.log"], /say what pack this is, with --profile/],
  [["replay", "absent.log", "--profile", "leaf"], /nissan-leaf/],
  [["run", "ev"], /no source of frames/],
  [["run", "ev", "--only", "soc"], /give --nats/],
  [["run", "ev", "--only", "sock"], /sock is none of/],
  [["simulate", "no-such-scenario"], /no shipped scenario/],
])("%j is bad usage", (args, message) => {
  expect(cellwarden(args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});

test("a profile that does not describe its pack is told what to add, and that is enough", () => {
  const folder = scratchFolder();
  const [profile, log] = [join(folder, "mine.yaml"), join(folder, "mine.log")];
  const text =
    "version: 1\ndbc: mine.dbc\nmessages: { Status: { periodS: 1, signals: { Volts: { quantity: packVoltageV } } } }\n";
  writeFileSync(
    join(folder, "mine.dbc"),
    'BO_ 849 Status: 2 Bms\n SG_ Volts : 0|16@1+ (0.01,0) [0|655] "V" Gateway\n',
  );
  writeFileSync(log, "(1.000000) can0 351#A014\n");
  writeFileSync(profile, text);
  const { status, stderr } = cellwarden(["replay", log, "--profile", profile]);
  expect(status).toBe(2);
  expect(stderr).toContain("mine.yaml: does not describe the pack");
  writeFileSync(profile, text + stderr.slice(stderr.indexOf("\npack:")));
  expect(replay(log, "--profile", profile).voltageV.last).toBe(52.8);
});
