import type { PackInfo } from "@cellwarden/proto";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { bySite } from "../wording.ts";

export function StringChoice({ packs, packId }: { packs: readonly PackInfo[]; packId: string }): JSX.Element {
  const go = (id: string): void => location.assign(`#/${id}`);
  return (
    <select aria-label="Site and string" onChange={(event) => go(event.currentTarget.value)}>
      {bySite(packs, ({ site }) => site).map(([site, members]) => (
        <optgroup key={site} label={site || "No site"}>
          {members.map(({ id, name }) => (
            <option key={id} value={id} selected={id === packId}>
              {name}
            </option>
          ))}
        </optgroup>
      ))}
    </select>
  );
}

interface DayProps {
  readonly isLatest: boolean;
  /** The end of the chosen day in the browser's time zone, or undefined for the latest. */
  readonly onChoose: (endS: number | undefined) => void;
}

/** The field keeps its own text, or each live update would undo a half-typed date. */
export function DayChoice({ isLatest, onChoose }: DayProps): JSX.Element {
  const field = useRef<HTMLInputElement | null>(null);
  const choose = (day: string): void =>
    onChoose(Math.max(1, Date.parse(`${day}T23:59:59`) / 1000 + 1) || undefined);
  const showLatest = (): void => {
    if (field.current) field.current.value = "";
    onChoose(undefined);
  };
  return (
    <>
      <label>
        As of{" "}
        <input
          type="date"
          max="2999-12-31"
          ref={field}
          onInput={(event) => choose(event.currentTarget.value)}
        />
      </label>
      <button type="button" aria-pressed={isLatest} onClick={showLatest}>
        Latest
      </button>
    </>
  );
}
