import { execFileSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { lacksPrograms } from "../../../../test/support/needs.ts";
import {
  BuiltChannel,
  Chassis,
  comparatorIsHigh,
  differentialV,
  dividerOhm,
  PAPER_COMPARATOR,
  RESISTOR_LEG,
} from "./index.ts";

function outputV(packV: number, loadOhm?: number) {
  const leg = new BuiltChannel({ ...RESISTOR_LEG, loadOhm }, () => 0);
  return differentialV(RESISTOR_LEG, PAPER_COMPARATOR, 2 * leg.outputV(packV / 2, 25));
}

it("reads the paper's voltages", () => {
  expect(outputV(400)).toBeCloseTo(4.24, 2);
  expect(outputV(450)).toBeCloseTo(4.77, 2);
});

it("pulls the line low from 430 V on the paper's 60 Hz sine, once a cycle", () => {
  expect(outputV(430)).toBeCloseTo(4.56, 2);
  const edges: [boolean, number][] = [];
  for (let timeS = 0, high = true; timeS < 2 / 60; timeS += 4e-6) {
    const packV = 450 * Math.sin(2 * Math.PI * 60 * timeS);
    if (comparatorIsHigh(PAPER_COMPARATOR, outputV(packV), high) === high) continue;
    high = !high;
    edges.push([high, Math.round(packV)]);
  }
  expect(edges.join(" ")).toBe("false,430 true,428 false,430 true,428");
});

describe.skipIf(lacksPrograms("ngspice"))("ngspice agrees", () => {
  // Node 0 is the chassis.
  function spice(parts: string, analysis: string) {
    const legs = ["p", "n"].flatMap((pole) => [
      ...[0, 1, 2, 3, 4].map((at) => `R${pole}${at} ${pole}${at} ${pole}${at + 1} 2meg`),
      `Rsense${pole} ${pole}5 0 40k`,
    ]);
    const netlist = `legs\nV1 p0 n0 450\n${legs.join("\n")}\n${parts}\n.control\n${analysis}\nquit\n.endc\n.end\n`;
    const printed = execFileSync("ngspice", ["-b"], { input: netlist, encoding: "utf8", stdio: "pipe" });
    return Number(/^result\s*=\s*(\S+)/m.exec(printed)?.[1]);
  }

  it.each([
    ["with followers", "Ep bp 0 p5 bp 1e7\nEn bn 0 n5 bn 1e7\nEd out 0 bp bn 2.66", undefined],
    ["loaded by the amplifier", "Rlp p5 0 5k\nRln n5 0 5k\nEd out 0 p5 n5 2.66", 5e3],
  ])("on the divider %s", (_, parts, loadOhm) => {
    const expectedV = spice(parts, "op\nlet result = v(out)\nprint result");
    expect(outputV(450, loadOhm)).toBeCloseTo(expectedV, 4);
  });

  it("on the chassis settling through a leak and Y capacitors", () => {
    const parts = "Rleak p0 0 500k\nCp p0 0 1u ic=225\nCn 0 n0 1u ic=225";
    const expectedV = spice(parts, "tran 1m 1 uic\nmeas tran result find v(p0) at=0.7");
    const leg = { siemens: 1 / dividerOhm(RESISTOR_LEG), farads: 1e-6 };
    const chassis = new Chassis();
    chassis.step(450, { ...leg, siemens: leg.siemens + 1 / 500e3 }, leg, 0.7);
    expect(chassis.positiveV).toBeCloseTo(expectedV, 1);
  });
});
