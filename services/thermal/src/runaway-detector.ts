import { at, median } from "@cellwarden/battery/numeric";
import type { Pack } from "@cellwarden/config";
import type { Finding } from "@cellwarden/proto";

// Long enough that one step of a sensor with whole degrees stays below the default rate.
const WINDOW_S = 10;
const SNAPSHOT_S = 1;
const CONFIRM_S = 1.5;
const NEIGHBOURS = [-2, -1, 1, 2];

/** How far a value stands above the median of its neighbours. NaN when that cannot be told. */
function aboveNeighbours(values: readonly number[], position: number): number {
  const around = NEIGHBOURS.map((offset) => values[position + offset] ?? Number.NaN);
  return at(values, position) - median(around.filter((value) => !Number.isNaN(value)));
}

/** Follows each sensor's rate of rise, and finds a cell that is hotter than its neighbours or heats faster. */
export class RunawayDetector {
  /** The fastest rise of any sensor, once there is a window's worth of history. */
  riseCPerS: number | undefined;
  findings: Finding[] = [];
  readonly #settings: Pack["thermal"];
  readonly #history: { timeS: number; temperaturesC: readonly number[] }[] = [];
  #pendingSinceS = new Map<string, number>();

  constructor(settings: Pack["thermal"]) {
    this.#settings = settings;
  }

  update(
    temperaturesC: readonly number[],
    cells: readonly number[],
    hottest: number | undefined,
    nowS: number,
  ): void {
    const history = this.#history;
    if (nowS - (history.at(-1)?.timeS ?? -Infinity) >= SNAPSHOT_S)
      history.push({ timeS: nowS, temperaturesC });
    while (nowS - (history[1]?.timeS ?? nowS) >= WINDOW_S) history.shift();
    const past = at(history, 0);
    // Just after the start, the rise so far is spread over a whole window, which can only understate it.
    const spanS = Math.max(WINDOW_S, nowS - past.timeS);
    const rises = temperaturesC.map(
      (value, position) => (value - (past.temperaturesC[position] ?? Number.NaN)) / spanS,
    );
    const known = rises.filter((rise) => !Number.isNaN(rise));
    this.riseCPerS = known.length > 0 && nowS - past.timeS >= WINDOW_S ? Math.max(...known) : undefined;

    const { runawayRiseCPerS, runawayDepartureC, hotSpotC } = this.#settings;
    const pending: Finding[] = [];
    for (const [position, rise] of rises.entries()) {
      if (!(rise > runawayRiseCPerS) && position !== hottest) continue;
      const [departureC, index] = [aboveNeighbours(temperaturesC, position), at(cells, position)];
      if (!(departureC >= Math.min(runawayDepartureC, hotSpotC - 1))) continue;
      const detail = `cell ${index} is ${departureC.toFixed(1)} °C above its neighbours`;
      const outpaces = rise > runawayRiseCPerS && aboveNeighbours(rises, position) > runawayRiseCPerS;
      if (outpaces && departureC >= runawayDepartureC)
        pending.push({
          code: "thermal-runaway",
          detail: `${detail} and rises by ${rise.toFixed(2)} °C/s`,
          index,
        });
      const hysteresisC = this.findings.some(({ code }) => code === "hot-spot") ? 1 : 0;
      if (position === hottest && departureC >= hotSpotC - hysteresisC)
        pending.push({ code: "hot-spot", detail, index });
    }
    const before = this.#pendingSinceS;
    this.#pendingSinceS = new Map(pending.map(({ code }) => [code, before.get(code) ?? nowS]));
    this.findings = pending.filter(({ code }) => nowS - (before.get(code) ?? nowS) >= CONFIRM_S);
  }
}
