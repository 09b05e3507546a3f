import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { measureImpedance } from "@cellwarden/battery/impedance";
import { describe, expect, test } from "vitest";
import { captureCsv, noisyCapture } from "../support/captures.ts";
import { cellwarden, scratchFolder } from "../support/command.ts";
import { lacksPrograms } from "../support/needs.ts";

const measure = (capture, options = {}) =>
  measureImpedance(capture, { frequencyHz: 270, method: "tracking", maxUncertainty: 0.05, ...options });
const errorOf = (capture, options = {}) =>
  Math.abs(measure(capture, options).resistanceOhm / capture.resistanceOhm - 1);
const seeds = (length) => Array.from({ length }, (_, seed) => seed);

function refusalOf(capture, options = {}) {
  try {
    return measure(capture, { quick: true, ...options });
  } catch (error) {
    return error.reason;
  }
}

describe("the tracking method", () => {
  test("is within 1 % every time on a noisy charger, and knows its uncertainty", () => {
    const results = seeds(200).map((seed) => {
      const capture = noisyCapture(seed);
      const { resistanceOhm, reactanceOhm, uncertaintyOhm, mainsHz } = measure(capture);
      expect(Math.abs(resistanceOhm / capture.resistanceOhm - 1)).toBeLessThan(0.01);
      expect(Math.abs(reactanceOhm - capture.reactanceOhm)).toBeLessThan(0.01 * resistanceOhm);
      expect(mainsHz).toBeCloseTo(capture.mainsHz, 1);
      return Math.abs(resistanceOhm - capture.resistanceOhm) <= uncertaintyOhm;
    });
    const covered = results.filter(Boolean).length / results.length;
    expect(covered).toBeGreaterThan(0.9);
    expect(covered).toBeLessThan(0.99);
  });

  test.each([
    ["odd harmonics", { orders: [1, 3, 5, 7, 9, 11, 13] }],
    ["a six-pulse rectifier", { orders: [6, 12, 18, 24, 30, 36, 42] }],
    ["ripple of 50 times the excitation", { ripple: 50 }],
    ["a generator at 57.2 Hz", { mainsHz: 57.2 }],
    ["a 400 Hz supply", { mainsHz: 400, orders: [1, 2, 3] }],
    ["tones unrelated to the mains", { strayHz: [77, 285, 1234] }],
    ["a settling voltage", { driftV: (timeS) => 0.05 * Math.exp(-timeS / 0.03) }],
    ["noise on the current", { currentNoise: 0.02 }],
    ["no noise at all", { noise: 0, ripple: 0, driftV: () => 0 }],
    ["four clean samples a cycle", { noise: 0, rateHz: 1080 }],
    ["40 ms", { durationS: 0.04 }],
    ["a broken number of cycles", { durationS: 0.0937, rateHz: 5000 }],
    ["a long, fast capture", { durationS: 0.5, rateHz: 48_000 }],
    ["1 kHz", { frequencyHz: 1000, rateHz: 20_000 }],
    ["1 Hz", { frequencyHz: 1, rateHz: 2000, durationS: 3 }],
  ])("is within 1 percent with %s", (_, changes) => {
    for (const seed of seeds(2))
      expect(errorOf(noisyCapture(seed, changes), { frequencyHz: changes.frequencyHz ?? 270 })).toBeLessThan(
        0.01,
      );
  });

  test("follows a source that is off its frequency", () => {
    const capture = noisyCapture(1, { frequencyHz: 273 });
    expect(errorOf(capture)).toBeLessThan(0.01);
    expect(measure(capture).excitationHz).toBeCloseTo(273, 2);
  });

  test("does not take a coarse converter for clipping", () => {
    for (const capture of seeds(6).map((seed) => noisyCapture(seed))) {
      capture.currentA = capture.currentA.map((value) => Math.round(value * 200) / 200);
      expect(errorOf(capture)).toBeLessThan(0.01);
    }
  });
});

describe("a bad capture is refused", () => {
  const clip = (values, share) => {
    const sorted = values.toSorted();
    const [low, high] = [share, 1 - share].map((place) => sorted[Math.floor(place * values.length)]);
    return values.map((value) => Math.min(high, Math.max(low, value)));
  };
  const loosen = (c) =>
    c.voltageV.map((value, index) => value + (index > 270 ? 0.3 * c.resistanceOhm * c.currentA[index] : 0));

  test.each([
    ["a clipped voltage", {}, (c) => ({ voltageV: clip(c.voltageV, 0.05) }), "clipping"],
    ["a clipped current", {}, (c) => ({ currentA: clip(c.currentA, 0.15) }), "clipping"],
    ["no current", {}, (c) => ({ currentA: c.currentA.map(() => 0) }), "no-excitation"],
    ["another frequency", { frequencyHz: 330 }, () => ({}), "no-excitation"],
    ["a dead voltage channel", {}, (c) => ({ voltageV: c.voltageV.map(() => 2.25) }), "noisy"],
    ["too little signal", { noise: 1 }, () => ({}), "noisy"],
    ["a contact that loosens", {}, (c) => ({ voltageV: loosen(c) }), "noisy"],
    ["a harmonic on the excitation", { mainsHz: 54 }, () => ({}), "noisy"],
    ["too little time to resolve the mains", { durationS: 0.02 }, () => ({}), "noisy"],
    ["one cycle", { durationS: 0.004 }, () => ({}), "too-short"],
    ["two samples a cycle", { rateHz: 540 }, () => ({}), "too-slow"],
  ])("%s", (_, changes, spoil, reason) => {
    for (const capture of seeds(4).map((seed) => noisyCapture(seed, changes)))
      expect(refusalOf({ ...capture, ...spoil(capture) })).toBe(reason);
  });
});

test("the paper's method is right without ripple, and shows its doubt with it", () => {
  for (const seed of seeds(10)) {
    const quiet = noisyCapture(seed, { ripple: 0 });
    expect(errorOf(quiet, { method: "paper" })).toBeLessThan(0.01);
    expect(Math.abs(measure(quiet, { method: "paper" }).reactanceOhm - quiet.reactanceOhm)).toBeLessThan(
      0.01 * quiet.resistanceOhm,
    );
    const noisy = noisyCapture(seed);
    expect(measure(noisy, { method: "paper" }).uncertaintyOhm).toBeGreaterThan(0.05 * noisy.resistanceOhm);
  }
});

describe("cellwarden impedance measure", () => {
  const run = (input, ...flags) =>
    cellwarden(["impedance", "measure", "-", "--frequency-hz", "270", ...flags], { input });
  const capture = noisyCapture(3);

  test("prints the real and imaginary parts", () => {
    const result = JSON.parse(run(captureCsv(capture), "--json").stdout);
    expect(result.resistanceOhm / capture.resistanceOhm).toBeCloseTo(1, 2);
    expect((result.reactanceOhm - capture.reactanceOhm) / capture.resistanceOhm).toBeCloseTo(0, 2);
    expect(run(captureCsv(capture)).stdout).toMatch(/^Resistance +[\d.]+ [mµ]Ω$/m);
  });

  test("reads other units, rounded times and a reversed current", () => {
    const rows = Array.from(capture.timeS, (time, index) =>
      [-1000 * capture.currentA[index], (1000 * time).toFixed(1), 1000 * capture.voltageV[index]]
        .join(";")
        .replaceAll(".", ","),
    );
    const { stdout, stderr } = run(`I (mA);Time [ms];U/mV\r\n${rows.join("\r\n")}`, "--json");
    expect(JSON.parse(stdout).resistanceOhm / measure(capture).resistanceOhm).toBeCloseTo(1, 4);
    expect(stderr).toContain("sign was reversed");
  });

  test("names the line at which time runs backwards", () => {
    const lines = captureCsv(capture).split("\n");
    lines[100] = "0.001,2.25,0";
    expect(run(lines.join("\n"))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(":101: the time must rise"),
    });
  });

  test("fails, with a hint, at the wrong frequency", () => {
    const wrong = run(captureCsv(noisyCapture(1, { frequencyHz: 330 })));
    expect(wrong).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining("near 330 Hz") });
  });

  test.skipIf(lacksPrograms("ngspice"))("is within 1 % on a waveform from ngspice", () => {
    const folder = scratchFolder();
    const ripple = [1, 2, 3, 4, 5, 6, 7].map(
      (order) => `Iripple${order} 0 top SIN(0 2 ${59.9 * order} 0 0 ${47 * order})`,
    );
    const netlist = [
      "A lead-acid cell under a 270 Hz source and a charger's ripple",
      "Isource 0 shunt SIN(0 1 270)",
      "Vshunt shunt top 0",
      ...ripple,
      "Lstrap top a 60n",
      "Rseries a b 0.8m",
      "Rtransfer b c 3m",
      "Clayer b c 2",
      "Vcell c 0 PWL(0 2.25 1 2.26)",
      ".options reltol=1e-6",
      ".control",
      "tran 185.185u 0.15 0.05 5u",
      "linearize",
      "set wr_singlescale",
      "set numdgt=12",
      "wrdata capture.txt v(top) i(Vshunt)",
      "quit",
      ".endc",
      ".end",
    ];
    writeFileSync(join(folder, "cell.cir"), netlist.join("\n"));
    expect(spawnSync("ngspice", ["-b", "cell.cir"], { cwd: folder }).status).toBe(0);
    const result = JSON.parse(run(readFileSync(join(folder, "capture.txt")), "--json").stdout);
    const omega = 2 * Math.PI * 270;
    const layer = 3e-3 / (1 + (omega * 6e-3) ** 2);
    expect(Math.abs(result.resistanceOhm / (0.8e-3 + layer) - 1)).toBeLessThan(0.01);
    expect(Math.abs(result.reactanceOhm / (omega * 60e-9 - omega * 6e-3 * layer) - 1)).toBeLessThan(0.01);
  });
});
