import { describeLog, readLog } from "@cellwarden/can/log";
import { describeMatches, identify } from "@cellwarden/replay/identify";
import type { LogFlags } from "../log-options.ts";
import { printJson, showProgress, warn } from "../output.ts";

export interface IdentifyOptions extends LogFlags {
  readonly json?: boolean;
}

export async function identifyLog(file: string, { json, bus, timeUnit }: IdentifyOptions): Promise<void> {
  const log = readLog(file, { onProblem: warn, bus, timeUnit });
  const { matches, sharedIds } = await identify(log, () => showProgress(describeLog(log.summary))).finally(
    () => showProgress(""),
  );
  console.error(describeLog(log.summary));
  if (sharedIds.request) warn(sharedIds.request);
  if (json) {
    const fits = [...new Set(matches.filter(({ fits }) => fits).map(({ profile }) => profile))];
    printJson({ fits, matches, sharedIds: sharedIds.ids });
  } else console.log(describeMatches(matches, log.summary.buses.size > 1));
}
