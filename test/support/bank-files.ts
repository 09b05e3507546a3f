import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { mergeKeys } from "@cellwarden/config";
import { readBank } from "@cellwarden/config/bank";

/** Writes these packs' keys to files, and a gateway file that makes one bank of them. */
export function writeBank(folder: string, strings: { id: string }[], bank: object = {}) {
  for (const keys of strings) writeFileSync(join(folder, `${keys.id}.yaml`), JSON.stringify(keys));
  const ids = strings.map(({ id }) => id);
  const file = join(folder, "gateway.yaml");
  const keys = { packs: ids.map((id) => `${id}.yaml`), banks: [{ id: "bank", strings: ids, ...bank }] };
  writeFileSync(file, JSON.stringify(keys));
  return file;
}

/** The keys of the example bank's strings, with more laid over each. */
export const exampleStrings = (...more: object[]) =>
  readBank("bank").pack.strings.map(({ source }) => mergeKeys(source, ...more) as { id: string });
