import { InputError } from "@cellwarden/input";
import { type HistoryPage, HistoryPoint, type HistoryQuery, type Span } from "@cellwarden/proto";
import { spansOf, withSpans } from "@cellwarden/view";
import { endOf, runsOf, startOfStep, sumUp } from "./points.ts";
import { checkQuery, tidy, tokenOf } from "./query.ts";
import type { Store } from "./store.ts";
import { TIERS } from "./streams.ts";
import { Tiers } from "./tiers.ts";

const MAX_PAGE_SIZE = 10_000;
const MAX_RECORDS_FOR_A_PAGE = 50_000;
// A step that we choose sums up no more of a fine tier's records than this; past it, the next tier serves.
const MAX_RECORDS_FOR_A_POINT = 10;

export async function readPoints(store: Store, query: HistoryQuery): Promise<HistoryPage> {
  const { packId, fromS, toS, size, token } = checkQuery(query, MAX_PAGE_SIZE);
  if (!(Number.isInteger(query.stepS) && query.stepS >= 0)) throw new InputError("a step is whole seconds");
  const tiers = new Tiers(store, packId);
  if (query.stepS === 0) return readFitted(tiers, fromS, toS, size);

  const { stepS } = query;
  const [resumeS, previousEndS] = token;
  const firstS = resumeS ?? (await tiers.firstS(fromS, toS));
  if (firstS === undefined) return { stepS, points: [], nextPageToken: "" };
  const tierStepS = Tiers.servingStep(stepS).stepS;
  const steps = Math.min(size, Math.ceil((MAX_RECORDS_FOR_A_PAGE * tierStepS) / stepS));
  const startS = startOfStep(firstS, stepS);
  const endS = Math.min(Math.ceil(toS / stepS) * stepS, startS + steps * stepS);
  const points = withGaps(await downsample(tiers, startS, endS, stepS), previousEndS);
  // A gap takes a place on the page too.
  const page = points.slice(0, Math.max(size, 2));
  const last = page.at(-1);
  const reachedS = last ? endOf(last) : previousEndS;
  const restS = page.length < points.length ? (reachedS ?? endS) : Math.max(endS, reachedS ?? endS);
  const nextS = restS < toS ? await tiers.firstS(restS, toS) : undefined;
  const numbers = nextS === undefined ? [] : reachedS === undefined ? [nextS] : [nextS, reachedS];
  return { stepS, points: page, nextPageToken: tokenOf(...numbers) };
}

/** The whole range on one page. An end that is left open stands for the end of what is held. */
async function readFitted(tiers: Tiers, fromS: number, toS: number, size: number): Promise<HistoryPage> {
  const startS = fromS === 0 ? await tiers.firstS(fromS, toS) : fromS;
  const endS = Number.isFinite(toS) ? toS : await tiers.lastS(fromS);
  if (startS === undefined || endS === undefined) return { stepS: 1, points: [], nextPageToken: "" };
  // Steps start at multiples of their length, which can take one more of them.
  const leastS = Math.max(1, (endS - startS) / Math.max(1, size - 1));
  const unitS = TIERS.find(({ stepS }) => leastS <= MAX_RECORDS_FOR_A_POINT * stepS)?.stepS ?? TIERS[2].stepS;
  const stepS = Math.ceil(leastS / unitS) * unitS;
  const points = await downsample(tiers, startOfStep(startS, stepS), Math.ceil(endS / stepS) * stepS, stepS);
  return { stepS, points: withGaps(points), nextPageToken: "" };
}

async function downsample(tiers: Tiers, fromS: number, toS: number, stepS: number): Promise<HistoryPoint[]> {
  const records = await tiers.finest(Tiers.servingStep(stepS), fromS, toS);
  const runs = runsOf(records, ({ unixS }) => startOfStep(unixS, stepS));
  return runs.map(({ key, items }) => {
    const endS = items.reduce((latestS, item) => Math.max(latestS, endOf(item)), key + stepS);
    const point = sumUp(items, key, startOfStep(endS, stepS) - key);
    return withSpans(
      point,
      spansOf(point).map(([name, span]) => [name, tidySpan(span)]),
    );
  });
}

function tidySpan({ min, max, mean, validS }: Span): Span {
  return { min: tidy(min), max: tidy(max), mean: tidy(mean), validS };
}

function withGaps(points: readonly HistoryPoint[], previousEndS?: number): HistoryPoint[] {
  return points.flatMap((point, at) => {
    const previous = points[at - 1];
    const unixS = previous ? endOf(previous) : (previousEndS ?? point.unixS);
    return unixS < point.unixS
      ? [HistoryPoint.create({ unixS, durationS: point.unixS - unixS }), point]
      : [point];
  });
}
