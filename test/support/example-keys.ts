import { readFileSync } from "node:fs";
import { mergeKeys, packPath } from "@cellwarden/config";
import { parse } from "yaml";

/** The keys of an example's pack file with overrides laid over them, the gateway's sections included. */
export function exampleKeys(example: string, ...overrides: unknown[]) {
  return mergeKeys(parse(readFileSync(packPath(example), "utf8")), ...overrides);
}
