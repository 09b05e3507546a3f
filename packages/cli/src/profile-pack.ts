import { loadProfile, profileNames } from "@cellwarden/can/profile";
import { type Pack, packFromProfile } from "@cellwarden/config";
import { InputError } from "@cellwarden/input";

const EXAMPLE = `pack:
  cells: { chemistry: lfp, inSeries: 16, capacityAh: 100 }
  limits: { chargeCurrentA: 50, dischargeCurrentA: 100 }`;

/** The pack that `--profile` stands for. A profile may leave its pack out, but then it needs a pack file. */
export function profilePack(nameOrFile: string, override?: Record<string, unknown>): Pack {
  const { pack, file } = loadProfile(nameOrFile);
  if (pack || profileNames().includes(nameOrFile)) return packFromProfile(nameOrFile, override);
  throw new InputError(
    `does not describe the pack. Use a pack file that names this profile, or add your figures to it:\n${EXAMPLE}`,
    { file },
  );
}
