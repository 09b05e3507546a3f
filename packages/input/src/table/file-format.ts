import type { Specs } from "./columns.ts";

const HEAD_CHARACTERS = 2 ** 15;
const HEAD_COLUMNS = 1000;

/** What sets one maker's export apart from an ordinary table. */
export interface FileFormat<Key extends string = string> {
  readonly name: string;
  /** Found in the first lines of the maker's files, and not in other files. */
  readonly signature: RegExp;
  /** The maker's headings, which are tried before the general ones. */
  readonly columns?: { readonly [Column in Key]?: readonly string[] };
  /** Leaves only the headings and their rows. It empties the other lines, so that messages name the right one. */
  readonly layout?: (text: string) => string;
  /** In a workbook, the names of the sheets that hold the records and not a summary of them. */
  readonly sheets?: RegExp;
  /** A mark in the file that the user should hear of. */
  readonly caveat?: { readonly mark: RegExp; readonly warning: string };
}

export function recognise<Format extends FileFormat>(
  text: string,
  formats: readonly Format[],
): Format | undefined {
  // Short lines keep the patterns quick on a file that is no table.
  const lines = text.slice(0, HEAD_CHARACTERS).split("\n");
  const head = lines.map((line) => line.slice(0, HEAD_COLUMNS)).join("\n");
  return formats.find(({ signature }) => signature.test(head));
}

export function withFormat(specs: Specs, format: FileFormat | undefined): Specs {
  return Object.fromEntries(
    Object.entries(specs).map(([key, spec]) => [
      key,
      { ...spec, names: [...(format?.columns?.[key] ?? []), ...spec.names] },
    ]),
  );
}
