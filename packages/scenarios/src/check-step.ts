import { nativeDevice } from "@cellwarden/config";
import { InputError } from "@cellwarden/input";
import { BankRig } from "./bank-rig.ts";
import type { Scenario } from "./load-scenarios.ts";
import { SERVICE_ACTIONS, type Step } from "./schema.ts";
import type { Subject } from "./subject.ts";

const OF_ONE_STRING = ["raises", "vehicle", "vehicleFirst", "ambientC"] as const;
const NEEDS_VALUE = [
  "cell-voltage",
  "cell-temperature",
  "link-load",
  "forced-current",
  "extra-cells",
  "link-capacitance",
  "silence-timeout",
  "bms-limits-power",
];

/** The string that the step names, or else the whole rig. */
export function subjectOf({ string }: Step, rig: Subject): Subject {
  return (rig instanceof BankRig && rig.strings.get(string ?? "")) || rig;
}

/** What a step may name depends on the pack, so this is checked here and not by the file's schema. */
export function checkStep({ name, file }: Scenario, step: Step, rig: Subject): void {
  const { pack, simulated, cluster } = subjectOf(step, rig);
  function refuse(cause: string): never {
    throw new InputError(`scenario ${name}, step at ${step.atS} s: ${cause}`, { file });
  }
  function check(kind: string, used: readonly (string | undefined)[], known: readonly string[]): void {
    const unknown = used.find((each) => each !== undefined && !known.includes(each));
    if (unknown !== undefined) refuse(`this pack has no ${kind} ${unknown}; it has ${known.join(", ")}`);
  }
  const { inject = "", index = 0, value } = step;
  const services = SERVICE_ACTIONS.map((action) => step[action] && cluster.nameOf(pack.id, step[action]));
  if (rig instanceof BankRig) {
    check("string", [step.string], [...rig.strings.keys()]);
    const key = step.string === undefined && OF_ONE_STRING.find((each) => step[each] !== undefined);
    if (key) refuse(`in a bank, ${key} needs a string`);
    if (step.storage) refuse("storage is for a pack that stands alone");
  } else if (step.string !== undefined) refuse("string is for a bank, and this pack stands alone");
  check("fault", [step.inject, step.remove], Object.keys(simulated.faults));
  check("probe", Object.keys({ ...step.expect, ...step.when }), Object.keys(simulated.probes));
  check("service", services, cluster.services);
  if ((step.vehicle || step.vehicleFirst) && !nativeDevice(pack))
    refuse("this pack has no vehicle, since none of its devices speaks the native protocol");
  if (inject.startsWith("device-") && step.index !== undefined && pack.devices[index]?.native !== false)
    refuse(`device ${index} is not another maker's; the pack file's devices count from 0`);
  if (inject === "contactors-swapped" && index > 2) refuse(`${inject} takes the index 0, 1 or 2`);
  if (inject.startsWith("cell-") && index >= pack.cells.inSeries)
    refuse(`this pack has no cell ${index}; they count from 0`);
  if ((NEEDS_VALUE.includes(inject) || /-sensor-(offset|gain)$/.test(inject)) && value === undefined)
    refuse(`${inject} needs a value`);
}
