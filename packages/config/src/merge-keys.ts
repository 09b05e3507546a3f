export type Keys = Record<string, unknown>;

const isKeys = (value: unknown): value is Keys =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Later keys win, mappings merge, and `null` takes a key out, as a section left empty in YAML does. */
export function mergeKeys(...layers: unknown[]): Keys {
  const merged = new Map<string, unknown>();
  for (const [key, value] of layers.filter(isKeys).flatMap(Object.entries)) {
    if (value === null) merged.delete(key);
    else if (value !== undefined) merged.set(key, isKeys(value) ? mergeKeys(merged.get(key), value) : value);
  }
  return Object.fromEntries(merged);
}
