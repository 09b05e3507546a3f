import type { Reading } from "@cellwarden/proto";
import type { JSX } from "preact";
import { fixed, inWords } from "../format.ts";

interface Props {
  readonly reading: Reading | undefined;
  readonly digits: number;
  readonly unit: string;
}

/** A stale value is struck through, and one that is not known is a dash. */
export function Value({ reading, digits, unit }: Props): JSX.Element {
  const figure = reading?.value === undefined ? "–" : fixed(reading.value, digits);
  return (
    <span
      class={reading?.value === undefined ? "value absent" : "value"}
      title={reading?.quality === "valid" ? undefined : inWords(reading, digits, unit)}
    >
      {reading?.quality === "stale" ? <s>{figure}</s> : figure}
      <small>{`\u00a0${unit}`}</small>
    </span>
  );
}
