import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  Capacitor,
  designFlyback,
  type FlybackDesign,
  levelStack,
  switchingFlybackStepper,
} from "@cellwarden/battery/balancing";
import { mean, sum } from "@cellwarden/battery/numeric";
import { expect } from "vitest";
import { scratchFolder } from "./command.ts";

const LEVEL_V = 0.001;

interface Bench {
  duty: number;
  volts: number[];
  capacitanceF: number;
  untilS: number;
}

/** The circuit from parts: two switches, two clamp diodes, coupled windings and a rectifier for each capacitor. */
function netlist(design: FlybackDesign, { duty, volts, capacitanceF, untilS }: Bench) {
  const periodS = 1 / design.frequencyHz;
  const node = (cell: number) => (cell === 0 ? "0" : `n${cell}`);
  const top = node(volts.length);
  const cells = volts.map((_, index) => index + 1);
  const cellV = cells.map((cell) => (cell === 1 ? "v(n1)" : `v(n${cell},n${cell - 1})`));
  const fold = (name: string, terms: string[]) => terms.reduce((all, term) => `${name}(${all},${term})`);
  const secondariesA = cells.map((cell) => `i(vs${cell})`);
  return `Power-feedback flyback
.model rectifier sidiode(vfwd=${design.diodeDropV} ron=1e-4 roff=1e4)
.model switch sw(vt=0.5 ron=1e-4 roff=1e5)

* The clock's pulse is passed on only if no secondary conducted just before it.
vclock clock 0 pulse(0 1 ${periodS / 100} 10n 10n ${duty * periodS} ${periodS})
bidle idle 0 v=1-v(clock)
bempty empty 0 v=u(0.01-(${secondariesA.join("+")}))
rtrack empty tracked 100
strack tracked held idle 0 switch
cheld held 0 100p ic=1
bgate gate 0 v=v(clock)*v(held)

shigh ${top} p1 gate 0 switch
slow p4 0 gate 0 switch
ahigh p4 ${top} rectifier
alow 0 p1 rectifier
vp p1 p2 0
rp p2 p3 ${design.primaryOhm}
lleak p3 core ${design.primaryLeakageH}
lm core p4 ${design.magnetizingH}
rcore core p4 1e4
${cells
  .map(
    (cell) => `
c${cell} ${node(cell)} ${node(cell - 1)} ${capacitanceF} ic=${volts[cell - 1]}
e${cell} a${cell} ${node(cell - 1)} p4 core ${1 / design.turnsRatio}
f${cell} p4 core vs${cell} ${1 / design.turnsRatio}
vs${cell} a${cell} b${cell} 0
ls${cell} b${cell} c${cell} ${design.secondaryLeakageH}
rs${cell} c${cell} d${cell} ${design.secondaryOhm}
a${cell} d${cell} ${node(cell)} rectifier`,
  )
  .join("\n")}

bspread spread 0 v=${fold("max", cellV)}-${fold("min", cellV)}
bsecondary secondary 0 v=${fold("max", secondariesA)}
* Large capacitors and short steps leave rounding noise above the default tolerances.
.options method=gear abstol=1e-3 vntol=1e-4 chgtol=1e-9 xtrtol=7 norefvalue
.save v(spread) v(secondary) i(vp) v(${top})
.tran ${periodS / 50} ${untilS} uic
.meas tran time_s when v(spread)=${LEVEL_V} fall=1
.meas tran stack_v find v(${top}) when v(spread)=${LEVEL_V} fall=1
.meas tran primary_a max i(vp)
.meas tran secondary_a max v(secondary)
.end
`;
}

function runNgspice(design: FlybackDesign, bench: Bench) {
  const file = join(scratchFolder(), "flyback.cir");
  writeFileSync(file, netlist(design, bench));
  const output = execFileSync("ngspice", ["-b", file], { encoding: "utf8", stdio: "pipe", timeout: 170_000 });
  const measured = (name: string) => Number(new RegExp(`^${name}\\s*=\\s*(\\S+)`, "m").exec(output)?.[1]);
  return {
    timeS: measured("time_s"),
    stackV: measured("stack_v"),
    peakPrimaryA: measured("primary_a"),
    peakSecondaryA: measured("secondary_a"),
  };
}

/** Runs both simulators on the same circuit, and returns their figures side by side. */
export function expectAgreementWithNgspice(bench: Bench) {
  const design = designFlyback({ windings: bench.volts.length, windingV: mean(bench.volts) });
  const stack = bench.volts.map((voltageV) => new Capacitor(bench.capacitanceF, voltageV));
  const run = levelStack(stack, switchingFlybackStepper(design, bench.duty), LEVEL_V);
  const model = { ...run, stackV: sum(run.finalVoltagesV) };
  const spice = runNgspice(design, bench);
  return (["timeS", "peakPrimaryA", "peakSecondaryA", "stackV"] as const)
    .map((key) => {
      const figures = `${key}: model ${model[key].toPrecision(4)}, ngspice ${spice[key].toPrecision(4)}`;
      expect(Math.abs(model[key] / spice[key] - 1), figures).toBeLessThan(key === "stackV" ? 0.01 : 0.05);
      return figures;
    })
    .join("\n");
}
