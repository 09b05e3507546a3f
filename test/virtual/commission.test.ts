import { readFileSync } from "node:fs";
import { join } from "node:path";
import { commission } from "@cellwarden/client";
import { loadPack } from "@cellwarden/config";
import { Rehearsal } from "@cellwarden/scenarios";
import { describe, expect, test } from "vitest";
import { cellwarden, scratchFolder } from "../support/command.ts";

async function rehearse(example, fault = undefined) {
  const rehearsal = new Rehearsal(loadPack(example, { soc: { enabled: false } }), fault ? [fault] : []);
  const report = await commission(rehearsal.send, {
    begin: async () => true,
    allow: async () => "run",
    confirm: async (_question, { name }) => rehearsal.heardOnly(name),
    note: () => undefined,
  });
  return { report, last: report.checks.at(-1), rig: rehearsal.rig };
}

describe("commissioning simulated hardware", () => {
  test.each(["sbox", "leaf-store", "ess"])("passes a sound %s, which then closes", async (example) => {
    const { report, rig } = await rehearse(example);
    expect(report.checks.filter(({ result }) => result !== "passed")).toEqual([]);
    expect(report).toMatchObject({
      passed: true,
      simulated: true,
      date: expect.stringMatching(/^2030-01-01T/),
    });
    const id = rig.request("close");
    rig.cluster.advanceTo(rig.nowS + 8);
    expect([rig.outcomes.get(id).result, rig.probe("connected"), rig.probe("inrushes")]).toEqual([
      "done",
      true,
      0,
    ]);
    expect([rig.status.faults, rig.status.trips]).toEqual([[], 0]);
  });

  const swapped = (index) => ({ name: "contactors-swapped", index });
  const capacitor = (value) => ({ name: "link-capacitance", value });
  test.each([
    ["sbox", { name: "current-sensor-reversed" }, "precharge", "reversed"],
    ["leaf-store", { name: "current-sensor-reversed" }, "precharge", "reversed"],
    ["ess", { name: "current-sensor-reversed" }, "precharge", "reversed"],
    ["ess", swapped(0), "negative-contactor", "the positive reads closed instead"],
    ["ess", swapped(1), "precharge-contactor", "the positive reads closed instead"],
    ["ess", swapped(2), "precharge-contactor", "the negative reads closed instead"],
    ["leaf-store", swapped(0), "negative-contactor", "another contactor"],
    ["leaf-store", swapped(1), "precharge-contactor", "another contactor"],
    ["sbox", swapped(0), "precharge", "precharge-too-slow"],
    ["sbox", capacitor(0.5), "precharge", "and linkCapacitanceF is 0.01"],
    ["leaf-store", capacitor(1.7), "precharge", "and linkCapacitanceF is 0.004"],
    ["ess", capacitor(5), "precharge", "and linkCapacitanceF is 0.02"],
    ["sbox", { name: "stays-closed-on-silence" }, "silence", "still closed"],
    ["leaf-store", { name: "stays-closed-on-silence" }, "silence", "still closed"],
    ["ess", { name: "stays-closed-on-silence" }, "silence", "still closed"],
    ["sbox", { name: "silence-timeout", value: 0.1 }, "silence", "Set it to the device's own timeout"],
    ["sbox", { name: "silence-timeout", value: 1 }, "silence", "Set it to the device's own timeout"],
  ])("catches on %s: %o", async (example, fault, name, detail) => {
    const { report, last, rig } = await rehearse(example, fault);
    expect(last).toMatchObject({ name, result: "failed", detail: expect.stringContaining(detail) });
    expect(report.passed).toBe(false);
    const isBarred = rig.status.faults.some(({ code }) => code === "not-commissioned");
    expect(isBarred).toBe(example === "sbox" || name === "silence");
    expect([rig.probe("anyClosed"), rig.probe("inrushes")]).toEqual([false, 0]);
  });
});

test("the guide's rehearsals give a report, and a failing status for a fault", () => {
  const commands = [
    ...readFileSync("docs/commissioning.md", "utf8").matchAll(/^cellwarden (commission --simulate.*)/gm),
  ];
  const out = join(scratchFolder(), "report.json");
  const [sound, reversed] = commands.map(([, line]) =>
    cellwarden([...line.split(" "), "--json", "--out", out]),
  );
  expect([sound.status, JSON.parse(sound.stdout).passed]).toEqual([0, true]);
  expect([reversed.status, reversed.stderr]).toEqual([
    1,
    expect.stringContaining("FAIL  The precharge's time"),
  ]);
  expect(JSON.parse(readFileSync(out, "utf8"))).toMatchObject({
    version: 1,
    packId: "leaf-store",
    passed: false,
  });
  expect(cellwarden(["commission", "--simulate", "sbox", "--inject", "gremlins"]).status).toBe(2);
});
