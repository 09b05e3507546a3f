import type { ComponentChildren, JSX } from "preact";
import type { Tone } from "../wording.ts";

// Each tone has a shape of its own, so that nothing rests on colour.
const SHAPES: Readonly<Record<Tone, string>> = {
  good: "M8 1.5a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13M5.2 8.2l2 2 3.6-4",
  info: "M2 2h12v12H2zM8 7.5V11M8 5v.1",
  warning: "M8 1.8 1.2 14h13.6zM8 6.5v3M8 11.8v.1",
  critical: "M5.3 1.5h5.4l3.8 3.8v5.4l-3.8 3.8H5.3l-3.8-3.8V5.3zM5.8 5.8l4.4 4.4M10.2 5.8l-4.4 4.4",
  unknown: "M8 1.5a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13M8 4.5V8l2.3 1.5",
};

interface Props {
  readonly tone: Tone;
  readonly children: ComponentChildren;
}

export function Icon({ tone }: Pick<Props, "tone">): JSX.Element {
  return (
    <svg class={`icon ${tone}`} viewBox="0 0 16 16" aria-hidden="true">
      <path d={SHAPES[tone]} />
    </svg>
  );
}

export function Badge({ tone, plain, children }: Props & { plain?: boolean }): JSX.Element {
  return (
    <span class={`badge ${tone} ${plain ? "plain" : ""}`}>
      <Icon tone={tone} />
      {children}
    </span>
  );
}

export function Notice({ tone, title, children }: Props & { title: string }): JSX.Element {
  return (
    <div class={`notice ${tone}`} role="alert">
      <Icon tone={tone} />
      <p>
        <strong>{title}.</strong> {children}
      </p>
    </div>
  );
}
