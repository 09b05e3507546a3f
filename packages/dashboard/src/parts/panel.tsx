import type { ComponentChildren, JSX } from "preact";
import { Badge } from "./badge.tsx";

interface Props {
  readonly title: string;
  readonly class?: string;
  readonly isStale?: boolean;
  /** A summary or controls, beside the title. */
  readonly aside?: ComponentChildren;
  readonly children: ComponentChildren;
}

export function Panel({ title, class: kind = "", isStale, aside, children }: Props): JSX.Element {
  return (
    <section class={`panel ${kind} ${isStale ? "stale" : ""}`} aria-label={title}>
      <header>
        <h2>{title}</h2>
        {isStale && <Badge tone="unknown">Stale</Badge>}
        {aside && <div class="aside">{aside}</div>}
      </header>
      {children}
    </section>
  );
}
