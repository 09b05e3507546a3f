import { LEFT_EMPTY } from "@cellwarden/input";

export type Keys = Record<string, unknown>;

export const isKeys = (value: unknown): value is Keys =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export const takesKeyOut = (value: unknown): boolean => value === null || value === LEFT_EMPTY;

/** Later keys win, and mappings merge. `null` or an empty value takes a key out; see `checkDroppedKeys`. */
export function mergeKeys(...layers: unknown[]): Keys {
  const merged = new Map<string, unknown>();
  for (const [key, value] of layers.filter(isKeys).flatMap(Object.entries)) {
    if (takesKeyOut(value)) merged.delete(key);
    else if (value !== undefined) merged.set(key, isKeys(value) ? mergeKeys(merged.get(key), value) : value);
  }
  return Object.fromEntries(merged);
}
