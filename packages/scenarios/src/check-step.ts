import { InputError } from "@cellwarden/input";
import type { Scenario } from "./load-scenarios.ts";
import type { Rig } from "./rig.ts";
import { SERVICE_ACTIONS, type Step } from "./schema.ts";

const NEEDS_VALUE = ["cell-voltage", "cell-temperature", "link-load", "forced-current", "extra-cells"];

/** What a step may name depends on the pack, so this is checked here and not by the file's schema. */
export function checkStep({ name, file }: Scenario, step: Step, { pack, simulated, cluster }: Rig): void {
  function refuse(cause: string): never {
    throw new InputError(`scenario ${name}, step at ${step.atS} s: ${cause}`, { file });
  }
  function check(kind: string, used: readonly (string | undefined)[], known: readonly string[]): void {
    const unknown = used.find((each) => each !== undefined && !known.includes(each));
    if (unknown !== undefined) refuse(`this pack has no ${kind} ${unknown}; it has ${known.join(", ")}`);
  }
  const { inject = "", index = 0, value } = step;
  const services = SERVICE_ACTIONS.map((action) => step[action]);
  check("fault", [step.inject, step.remove], Object.keys(simulated.faults));
  check("probe", Object.keys({ ...step.expect, ...step.when }), Object.keys(simulated.probes));
  check("service", services, cluster.services);
  if (inject.startsWith("cell-") && index >= pack.cells.inSeries)
    refuse(`this pack has no cell ${index}; they count from 0`);
  if ((NEEDS_VALUE.includes(inject) || /-sensor-(offset|gain)$/.test(inject)) && value === undefined)
    refuse(`${inject} needs a value`);
}
