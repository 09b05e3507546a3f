import { formatCellModel } from "@cellwarden/battery/soc";
import { loadPack } from "@cellwarden/config";
import { InputError, writeText } from "@cellwarden/input";
import { StateFiles, statePath } from "@cellwarden/runtime";
import { savedModel } from "@cellwarden/soc";
import { withWarnings } from "../file-warnings.ts";
import { WARNINGS } from "../output.ts";

interface Options {
  readonly pack: string;
  readonly dataDir: string;
  readonly out: string;
}

export async function exportModel({ pack: packFile, dataDir, out }: Options): Promise<void> {
  const pack = withWarnings(loadPack(packFile));
  const stem = statePath(dataDir, pack.id, "soc");
  const file = `${stem}.json`;
  const state = await new StateFiles(stem, WARNINGS).peek();
  if (state === undefined)
    throw new InputError(
      "no saved state; the service first saves after a minute, so wait or check --data-dir",
      { file },
    );
  const model = savedModel(pack, state);
  if (!model) throw new InputError("nothing has been learnt yet for this pack's cells and model", { file });
  writeText(out, formatCellModel(model));
  const boundPercent = (300 * (model.curveSigma ?? 0)).toFixed(1);
  console.log(`Wrote ${out}: ${model.capacityAh} Ah, with a curve that is good to ± ${boundPercent} points`);
}
