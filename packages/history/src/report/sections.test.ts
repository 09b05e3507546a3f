import { Fault } from "@cellwarden/proto";
import { expect, test } from "vitest";
import { faultSection, verdict } from "./sections.ts";

test("a runaway leads the verdict and the faults, though others were raised before it", () => {
  const faults = [
    Fault.create({ code: "hot-spot", severity: "warning", summary: "Warm" }),
    Fault.create({ code: "overtemperature", severity: "critical", summary: "Hot" }),
    Fault.create({ code: "thermal-runaway", severity: "critical", summary: "Fire" }),
  ];
  const gathered = {
    points: [],
    standing: new Map(faults.map((fault) => [fault.code, fault])),
    raised: new Map(faults.map((latest) => [latest.code, { latest, count: 1 }])),
  };
  expect(verdict(gathered, { fromUnixS: 1, toUnixS: 2 }).markup).toContain(
    "Needs attention. Fire. Hot. Warm.",
  );
  expect(faultSection(gathered, String).markup.match(/Fire|Hot|Warm/g)).toEqual(["Fire", "Hot", "Warm"]);
});
