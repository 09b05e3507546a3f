// The charge and the capacity that the service publishes; docs/state-of-charge.md shows this table.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { lacksData } from "../support/needs.ts";
import { missesOf, TARGETS } from "../support/soc-targets.ts";

export function run() {
  if (lacksData()) return;
  const folder = mkdtempSync(join(tmpdir(), "cellwarden-"));
  console.log("| Case | Runs | RMSE | Inside the bound | Mean bound | Capacity RMSE | Capacities inside |");
  console.log("| --- | --- | --- | --- | --- | --- | --- |");
  const misses = TARGETS.flatMap((target) => {
    const score = target.score(folder);
    const { runs, rmse, inside, bound, capacityRmse, capacityInside } = score;
    const capacity =
      capacityInside === undefined
        ? "not stated |"
        : `${capacityRmse.toFixed(1)} | ${capacityInside.toFixed(0)} %`;
    console.log(
      `| ${target.name} | ${runs} | ${rmse.toFixed(1)} | ${inside.toFixed(0)} % | ${bound.toFixed(1)} | ${capacity} |`,
    );
    return missesOf(target, score).map((miss) => `${target.name}: ${miss}`);
  });
  rmSync(folder, { recursive: true });
  if (misses.length > 0) throw new Error(misses.join("\n"));
}
