import { InputError } from "@cellwarden/input";
import { z } from "zod";
import type { Pack } from "../pack.ts";

/** Some of the gateway's packs. YAML reads an id such as 7 as a number. */
export const packIdsSchema = z.array(z.union([z.string(), z.number().transform(String)])).min(1);

/** The ids that a key lists or, where it is left out, all. */
export function chosenPackIds(
  listed: readonly string[] | undefined,
  packs: readonly Pack[],
  key: string,
  { file }: { readonly file: string },
): readonly string[] {
  const ids = packs.map(({ id }) => id);
  const unknown = listed?.find((id) => !ids.includes(id));
  if (unknown !== undefined) throw new InputError(`${key}: there is no pack ${unknown}`, { file });
  return listed ?? ids;
}
