import type { PackInfo } from "@cellwarden/proto";
import type { JSX } from "preact";
import { type Row, toCsv } from "../csv.ts";
import { saveFile } from "../save-file.ts";

// Without it, Excel takes UTF-8 for the local code page.
const BYTE_ORDER_MARK = "\ufeff";

interface Props {
  readonly pack: PackInfo;
  readonly name: string;
  readonly rows: () => Row[];
}

/** Saves what is on screen. */
export function CsvButton({ pack, name, rows }: Props): JSX.Element {
  const save = (): void =>
    saveFile(
      `${pack.id}-${name}.csv`,
      new Blob([BYTE_ORDER_MARK, toCsv(pack, rows())], { type: "text/csv" }),
    );
  return (
    <button type="button" aria-label={`Save the ${name} as CSV`} onClick={save}>
      CSV
    </button>
  );
}
