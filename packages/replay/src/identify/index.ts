import { type LogFrame, SharedIds } from "@cellwarden/can/log";
import { shippedCandidates } from "./candidates.ts";
import { Evidence } from "./evidence.ts";
import type { Match } from "./match.ts";
import { judge } from "./verdict.ts";

export { describeMatches } from "./match.ts";

const MAX_BUSES = 64;

export interface Identification {
  /** Those that fit come first. A profile of which the bus has no id is left out. */
  readonly matches: readonly Match[];
  readonly sharedIds: SharedIds;
}

/** Tries every shipped profile on each bus of a log. */
export async function identify(
  log: AsyncIterable<LogFrame[]>,
  onProgress: () => void,
): Promise<Identification> {
  const candidates = shippedCandidates();
  const buses = new Map<string, Evidence[]>();
  const sharedIds = new SharedIds();
  for await (const frames of log) {
    for (const frame of frames) {
      sharedIds.note(frame);
      if (!buses.has(frame.bus) && buses.size < MAX_BUSES)
        buses.set(
          frame.bus,
          candidates.map((candidate) => new Evidence(candidate)),
        );
      for (const evidence of buses.get(frame.bus) ?? []) evidence.take(frame);
    }
    onProgress();
  }
  const names = [...new Set(candidates.map(({ profile }) => profile.name))];
  const matches = [...buses].flatMap(([bus, all]) =>
    names.flatMap((name) =>
      matchOf(
        name,
        bus,
        all.filter(({ candidate }) => candidate.profile.name === name),
      ),
    ),
  );
  return { matches: matches.sort((one, other) => Number(other.fits) - Number(one.fits)), sharedIds };
}

function matchOf(profile: string, bus: string, variants: readonly Evidence[]): Match[] {
  const verdicts = variants.flatMap((evidence) => {
    const verdict = judge(evidence);
    return verdict ? [{ verdict, variant: evidence.candidate.profile.variant }] : [];
  });
  const fitting = verdicts.filter(({ verdict }) => verdict.fits);
  const shown = fitting[0] ?? verdicts[0];
  return shown
    ? [{ profile, bus, variants: fitting.flatMap(({ variant }) => variant ?? []), ...shown.verdict }]
    : [];
}
