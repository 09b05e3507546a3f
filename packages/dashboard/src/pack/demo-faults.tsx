import type { JSX } from "preact";
import type { DemoFault } from "../index.ts";
import { Icon } from "../parts/badge.tsx";
import type { Commands } from "./commands.tsx";

interface Props {
  readonly faults: readonly DemoFault[];
  readonly commands: Commands;
}

export function DemoFaults({ faults, commands }: Props): JSX.Element {
  const hint = faults.some(({ injected }) => injected) ? "Press again to remove it" : "Try a fault";
  return (
    <section class="demo" aria-label="Simulated faults">
      <p>
        <strong>Simulated pack.</strong> {hint}:
      </p>
      {faults.map(({ id, label, injected }) => (
        <button key={id} type="button" aria-pressed={injected} onClick={() => commands.inject(id, !injected)}>
          {injected && <Icon tone="warning" />}
          {label}
        </button>
      ))}
    </section>
  );
}
