import { formatId } from "@cellwarden/can/log";
import { promises, type Quantity } from "@cellwarden/can/profile";
import type { Evidence, MessageTally, ValueTally } from "./evidence.ts";

export interface Verdict {
  readonly fits: boolean;
  /** What speaks for the profile if it fits, and otherwise what speaks against it. */
  readonly reasons: readonly string[];
}

// Chance passes an 8-bit check once in 256 frames.
const CHECKS_THAT_PROVE = 10;
const CELLS_THAT_PROVE = 4;
const SOUND_SHARE = 0.8;
// A pack that wakes or shuts down sends some nonsense.
const PLAUSIBLE_SHARE = 0.6;
const MAX_IDS_NAMED = 8;

const LABELS: Partial<Record<Quantity, [name: string, unit: string]>> = {
  packVoltageV: ["voltage", "V"],
  currentA: ["current", "A"],
  reportedSocPercent: ["charge", "%"],
  cellVoltageV: ["cells", "V"],
  cellMinV: ["lowest cell", "V"],
  cellMaxV: ["highest cell", "V"],
  temperatureC: ["temperatures", "°C"],
  temperatureMinC: ["lowest temperature", "°C"],
  temperatureMaxC: ["highest temperature", "°C"],
  temperatureMeanC: ["mean temperature", "°C"],
};

function describe(quantity: Quantity, { min, max }: ValueTally): string {
  const [name, unit] = LABELS[quantity] ?? [quantity, ""];
  const ends = new Set([min, max].map((value) => Number(value.toFixed(3))));
  return `${name} ${[...ends].join(" to ")} ${unit}`;
}

function idsOf(tallies: readonly MessageTally[]): string {
  const ids = tallies.slice(0, MAX_IDS_NAMED).map(({ entry }) => formatId(entry.ids));
  return `${ids.join(", ")}${tallies.length > ids.length ? " and more" : ""}`;
}

const isPlausible = ({ count, plausible }: ValueTally): boolean => plausible >= PLAUSIBLE_SHARE * count;

/** Undefined if the bus has none of the profile's messages or replies. */
export function judge(evidence: Evidence): Verdict | undefined {
  const { messages, values } = evidence;
  const seen = messages.filter(({ frames }) => frames > 0);
  if (seen.length === 0) return judgeReplies(evidence);
  const sound = seen.filter(({ frames, refused }) => frames - refused >= SOUND_SHARE * frames);
  const unsound = seen.filter((tally) => !sound.includes(tally));
  const checked = sound.reduce((sum, { proofs }) => sum + proofs, 0);
  const isProved = checked >= CHECKS_THAT_PROVE;
  const expected = messages.filter(
    ({ entry, frames }) => frames > 0 || entry.mappings.some(({ isOptional }) => !isOptional),
  );
  const presence = `${seen.length} of its ${expected.length} messages (${idsOf(seen)})`;
  const against = [
    !isProved &&
      seen.length < Math.min(expected.length, Math.max(2, expected.length / 3)) &&
      `only ${presence}`,
    (isProved ? unsound.length > sound.length : unsound.length > 0) &&
      `frames of ${idsOf(unsound)} are too short or fail their check`,
    ...doubtsAboutValues(evidence, isProved),
  ].filter((reason) => reason !== false);
  if (against.length > 0) return { fits: false, reasons: against };
  const shown = [...values]
    .filter(([, tally]) => isPlausible(tally))
    .map(([quantity, tally]) => describe(quantity, tally));
  const reasons = [
    presence,
    checked > 0 && `${checked.toLocaleString("en-US")} frames pass their check`,
    shown.join(", "),
  ];
  return { fits: true, reasons: reasons.filter((reason): reason is string => Boolean(reason)) };
}

/** For a log of nothing but a tester's questions and the answers. An answer repeats its question, so a few suffice. */
function judgeReplies({ values, repliedCells }: Evidence): Verdict | undefined {
  const cells = values.get("cellVoltageV");
  if (!cells) return undefined;
  const found = `${repliedCells.toLocaleString("en-US")} cell voltages in its diagnostic replies`;
  if (repliedCells < CELLS_THAT_PROVE) return { fits: false, reasons: [`only ${found}`] };
  const shown = describe("cellVoltageV", cells);
  return isPlausible(cells)
    ? { fits: true, reasons: [found, shown] }
    : { fits: false, reasons: [`implausible ${shown}`] };
}

/** Once checks have proved the layout, an odd value is the pack's trouble and not the profile's. */
function doubtsAboutValues({ candidate, values, mismatch }: Evidence, isProved: boolean): string[] {
  if (mismatch) return [mismatch];
  const vital = (["packVoltageV", "currentA"] as const).filter(
    (quantity) => candidate.plausible[quantity] && promises(candidate.profile, quantity),
  );
  const lacking = vital.filter((quantity) => !values.has(quantity));
  if (isProved ? lacking.length === vital.length : lacking.length > 0)
    return [`no valid ${lacking.map((quantity) => LABELS[quantity]?.[0]).join(" or ")}`];
  if (isProved) return [];
  return [...values]
    .filter(
      ([quantity, tally]) =>
        !isPlausible(tally) || (quantity === "currentA" && tally.least > candidate.idleA),
    )
    .map(([quantity, tally]) => `implausible ${describe(quantity, tally)}`);
}
