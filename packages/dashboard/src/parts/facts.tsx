import type { JSX } from "preact";

export function Facts({
  rows,
  class: kind = "facts",
}: {
  rows: readonly (readonly [label: string, text: string])[];
  class?: string;
}): JSX.Element {
  return (
    <dl class={kind}>
      {rows.map(([label, text], at) => (
        <div key={at}>
          <dt>{label}</dt>
          <dd>{text}</dd>
        </div>
      ))}
    </dl>
  );
}
