import { describeLog, readLog } from "@cellwarden/can/log";
import { formatColumns } from "@cellwarden/plot";
import { identify, type Match } from "@cellwarden/replay/identify";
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
  } else console.log(describe(matches, log.summary.buses.size > 1));
}

function describe(matches: readonly Match[], hasBuses: boolean): string {
  const fitting = matches.filter(({ fits }) => fits);
  const others = matches.filter(({ fits }) => !fits);
  const where = ({ bus }: Match): string => (hasBuses ? ` with --bus ${bus}` : "");
  const paragraphs = fitting.map((match) => {
    const { profile, variants, reasons } = match;
    const choice =
      variants.length > 1
        ? `the log does not tell these variants apart: ${variants.join(", ")}`
        : `as the variant ${variants[0]}`;
    return [`${profile} fits${where(match)}`, ...reasons, ...(variants.length > 0 ? [choice] : [])].join(
      "\n  ",
    );
  });
  const rows = others.map((match) => [`  ${match.profile}${where(match)}`, match.reasons.join("; ")]);
  return [
    ...(fitting.length > 0
      ? paragraphs
      : ["No shipped profile fits. docs/profiles.md shows how to write one."]),
    ...(others.length > 0 ? [`Ruled out, though the log has some of their ids\n${formatColumns(rows)}`] : []),
  ].join("\n\n");
}
