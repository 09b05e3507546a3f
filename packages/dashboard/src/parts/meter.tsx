import type { JSX } from "preact";

interface Props {
  readonly percent: number | undefined;
  /** Drawn as a whisker on both sides. */
  readonly bound?: number;
  /** Drawn as a darker bar inside. */
  readonly usedPercent?: number;
  readonly isStale?: boolean;
}

const within = (percent: number): number => Math.min(100, Math.max(0, percent));

/** A bar that only illustrates the figures beside it. */
export function Meter({ percent = 0, bound, usedPercent, isStale }: Props): JSX.Element {
  return (
    <div class={`meter ${isStale ? "old" : ""}`} aria-hidden="true">
      <span class={usedPercent === undefined ? "" : "room"} style={{ width: `${within(percent)}%` }} />
      {usedPercent !== undefined && <span style={{ width: `${within(usedPercent)}%` }} />}
      {bound !== undefined && (
        <i style={{ left: `${within(percent - bound)}%`, right: `${100 - within(percent + bound)}%` }} />
      )}
    </div>
  );
}
