import { formatColumns } from "@cellwarden/plot";
import type { Verdict } from "./verdict.ts";

/** How one shipped profile suits one bus of a log. */
export interface Match extends Verdict {
  readonly profile: string;
  readonly bus: string;
  /** Those that fit, if the profile has any. */
  readonly variants: readonly string[];
}

export function describeMatches(matches: readonly Match[], hasBuses: boolean): string {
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
