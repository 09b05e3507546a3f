import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { type GatewaySettings, type Pack, readPackFile } from "@cellwarden/config";
import { gatewayPath, isGateway, readBank } from "@cellwarden/config/bank";
import { assetPath, readYaml } from "@cellwarden/input";
import { type Step, scenarioFileSchema } from "./schema.ts";

export interface Scenario {
  readonly name: string;
  readonly file: string;
  /** Read only when the scenario runs. */
  load(): { readonly pack: Pack; readonly settings: GatewaySettings };
  /** In order of time. */
  readonly steps: readonly Step[];
  /** Faults that may be raised besides those that a step expects. */
  readonly allow: readonly string[];
  readonly durationS: number;
}

/** `packFile` takes the place of the pack that the file names. */
export function loadScenarios(file: string, packFile?: string): Scenario[] {
  const shared = readYaml(file, scenarioFileSchema);
  return shared.scenarios.map((scenario) => {
    const named = scenario.pack ?? shared.pack ?? "ev";
    const path = packFile ?? gatewayPath(named, file);
    return {
      name: scenario.name,
      file,
      load: () =>
        isGateway(path)
          ? readBank(path, [shared, scenario])
          : readPackFile(path, shared.override, scenario.override),
      steps: [...shared.prelude, ...scenario.steps].sort((a, b) => a.atS - b.atS),
      allow: [...(shared.allow ?? []), ...(scenario.allow ?? [])],
      durationS: scenario.durationS ?? 0,
    };
  });
}

export function shippedScenarioFiles(): string[] {
  const folder = assetPath("packages/simulator/scenarios");
  return readdirSync(folder)
    .filter((name) => name.endsWith(".yaml"))
    .sort()
    .map((name) => join(folder, name));
}

export const groupOf = ({ file }: Scenario): string => basename(file, ".yaml");
