import { existsSync } from "node:fs";
import { join } from "node:path";
import { formatCellModel } from "@cellwarden/battery/soc";
import { loadPack } from "@cellwarden/config";
import { InputError, messageOf, readText, writeText } from "@cellwarden/input";
import { savedModel } from "@cellwarden/soc";

interface Options {
  readonly pack: string;
  readonly dataDir: string;
  readonly out: string;
}

const MAX_BYTES = 2 ** 22;

export function exportModel({ pack: packFile, dataDir, out }: Options): void {
  const pack = loadPack(packFile);
  const file = join(dataDir, "state", pack.id, "soc.json");
  if (!existsSync(file))
    throw new InputError(
      "no saved state; the service first saves after a minute, so wait or check --data-dir",
      { file },
    );
  const model = savedModel(pack, readState(file));
  if (!model) throw new InputError("nothing has been learnt yet for this pack's cells and model", { file });
  writeText(out, formatCellModel(model));
  const boundPercent = (300 * (model.curveSigma ?? 0)).toFixed(1);
  console.log(`Wrote ${out}: ${model.capacityAh} Ah, with a curve that is good to ± ${boundPercent} points`);
}

function readState(file: string): unknown {
  const text = readText(file, MAX_BYTES);
  try {
    return JSON.parse(JSON.parse(text).json);
  } catch (error) {
    throw new InputError(`not a service's saved state: ${messageOf(error)}`, { file });
  }
}
