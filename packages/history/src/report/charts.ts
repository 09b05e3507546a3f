import type { HistoryPoint } from "@cellwarden/proto";
import { spanOf, type UsageDay } from "@cellwarden/view";
import type { Period } from "./gather.ts";
import { type Content, figure, type Html, html } from "./html.ts";

const [WIDTH, HEIGHT] = [340, 120];
const [LEFT, RIGHT, TOP, BOTTOM] = [40, WIDTH - 2, 8, HEIGHT - 18];
const DAY_S = 86_400;

/** The dates under a chart's two ends. */
export type Ends = readonly [string, string];

export interface Band {
  readonly title: string;
  /** The quantities that give its lower and its upper edge. */
  readonly edges: readonly [string, string];
  readonly digits: number;
  /** Keeps noise from filling the chart. */
  readonly leastSpan: number;
}

const pixels = (value: number): string => value.toFixed(1);

function frame(
  title: Content,
  [low, high]: readonly [number, number],
  digits: number,
  ends: Ends,
  marks: Content,
): Html {
  const gridLine = (share: number): Html => {
    const y = BOTTOM - share * (BOTTOM - TOP);
    return html`<path class="grid" d="M${LEFT} ${y}H${RIGHT}"/><text x="${LEFT - 4}" y="${y + 3}" text-anchor="end">${figure(low + share * (high - low), digits)}</text>`;
  };
  return html`<figure><figcaption>${title}</figcaption><svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img">
${[0, 0.5, 1].map(gridLine)}${marks}
<text x="${LEFT}" y="${HEIGHT - 4}">${ends[0]}</text><text x="${RIGHT}" y="${HEIGHT - 4}" text-anchor="end">${ends[1]}</text></svg></figure>`;
}

/** A bar from the least to the greatest sample of each step, so that no peak is lost and a gap stays a gap. */
export function bandChart(
  band: Band,
  points: readonly HistoryPoint[],
  period: Period,
  ends: Ends,
): Html | undefined {
  const steps = points.flatMap((point) => {
    const [least, most] = [spanOf(point, band.edges[0])?.min, spanOf(point, band.edges[1])?.max];
    return least === undefined || most === undefined ? [] : { point, least, most };
  });
  if (steps.length === 0) return undefined;
  const [least, most] = [
    Math.min(...steps.map((step) => step.least)),
    Math.max(...steps.map((step) => step.most)),
  ];
  const [low, high] = [Math.min(least, most - band.leastSpan), most];
  const x = (unixS: number): number =>
    LEFT +
    (RIGHT - LEFT) *
      Math.min(1, Math.max(0, (unixS - period.fromUnixS) / (period.toUnixS - period.fromUnixS)));
  const y = (value: number): number => BOTTOM - ((BOTTOM - TOP) * (value - low)) / (high - low);
  const bars = steps.map(({ point: { unixS, durationS }, least, most }) => {
    const width = pixels(Math.max(0.5, x(unixS + durationS) - x(unixS)));
    return `M${pixels(x(unixS))} ${pixels(y(most) - 0.5)}h${width}V${pixels(y(least) + 0.5)}h-${width}z`;
  });
  return frame(band.title, [low, high], band.digits, ends, html`<path class="in" d="${bars.join("")}"/>`);
}

/** Energy in stands above the line, and energy out below it. */
export function energyChart(days: readonly UsageDay[], ends: Ends): Html | undefined {
  const mostWh = Math.max(0, ...days.flatMap(({ energyInWh, energyOutWh }) => [energyInWh, energyOutWh]));
  if (mostWh === 0) return undefined;
  const numberOf = (date: string): number => (Date.parse(date) - Date.parse(ends[0])) / 1000 / DAY_S;
  const slot = (RIGHT - LEFT) / (numberOf(ends[1]) + 1);
  const middle = (TOP + BOTTOM) / 2;
  const bars = (whOf: (day: UsageDay) => number): string =>
    days
      .map((day) => {
        const [left, width] = [
          LEFT + (Math.max(0, numberOf(day.date)) + 0.1) * slot,
          (0.8 * slot).toFixed(2),
        ];
        return `M${left.toFixed(2)} ${middle}h${width}v${pixels((-whOf(day) * (middle - TOP)) / mostWh)}h-${width}z`;
      })
      .join("");
  const marks = html`<path class="in" d="${bars((day) => day.energyInWh)}"/><path class="out" d="${bars((day) => -day.energyOutWh)}"/>`;
  return frame(
    "Energy a day, kWh: in above, out below",
    [-mostWh / 1000, mostWh / 1000],
    mostWh < 1e4 ? 2 : 0,
    ends,
    marks,
  );
}
