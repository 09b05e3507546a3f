/** Simulated sensors are noisy, and estimators improve. A moved or rescaled value is much further off. */
const TOLERANCE = 0.05;

type Value = string | { min: number; max: number };

/**
 * What a program offers to others, as names with or without a value. As text, each is a line: `name`,
 * `name = text`, `name ≈ number`, or `name ≈ least to greatest` for a number that was seen to vary.
 */
export class Surface {
  readonly #values = new Map<string, Value>();

  static parse(text: string) {
    const surface = new Surface();
    for (const line of text.split("\n").filter(Boolean)) {
      const [, name, sign, value = ""] = /^(.*?)(?: ([=≈]) (.*))?$/.exec(line);
      if (sign === "≈") for (const end of value.split(" to ")) surface.measure(name, Number(end));
      else surface.add(name, value);
    }
    return surface;
  }

  add(name: string, value: unknown = "") {
    this.#values.set(name, String(value) || (this.#values.get(name) ?? ""));
  }

  measure(name: string, value: number) {
    const seen = this.#values.get(name);
    const { min, max } = typeof seen === "object" ? seen : { min: value, max: value };
    this.#values.set(name, { min: Math.min(min, value), max: Math.max(max, value) });
  }

  /** Every key's path and type. A null or an empty list says nothing of what it may hold. */
  addKeys(source: string, json: unknown, path = "") {
    const entries = typeof json === "object" && json !== null ? Object.entries(json) : [];
    for (const [key, value] of entries)
      this.addKeys(source, value, Array.isArray(json) ? `${path}[]` : `${path}.${key}`);
    if (entries.length > 0) return;
    this.add(`${source}: .${path.replace(/^\./, "")}`, typeof json === "object" ? "" : typeof json);
  }

  /** Scripts count columns, so a new one may only come at the end. */
  addColumns(source: string, csv: string) {
    for (const [at, name] of csv.split(/\r?\n/, 1)[0].split(",").entries())
      this.add(`${source}: column ${at + 1}`, name);
  }

  /** The lines of `released` that this surface does not honour. */
  lacking(released: Surface) {
    return [...released.#values].flatMap(([name, wanted]) => {
      const found = this.#values.get(name) ?? (this.#hasKeysBelow(name) ? "" : undefined);
      if (found === undefined) return `${lineOf(name, wanted)} is gone`;
      return honours(found, wanted) ? [] : `${lineOf(name, wanted)} is now ${lineOf("", found).slice(3)}`;
    });
  }

  toString() {
    const lines = [...this.#values].map(([name, value]) => `${lineOf(name, value)}\n`);
    return lines.sort(new Intl.Collator("en", { numeric: true }).compare).join("");
  }

  /** A key that was null or an empty list may have been filled since. */
  #hasKeysBelow(name: string) {
    const isBelow = (key: string) => key.startsWith(`${name}[]`) || key.startsWith(`${name}.`);
    return name.includes(": .") && [...this.#values.keys()].some(isBelow);
  }
}

function honours(found: Value, wanted: Value) {
  if (typeof wanted === "string") return wanted === "" || found === wanted;
  const slack = TOLERANCE * Math.max(Math.abs(wanted.min), Math.abs(wanted.max));
  return typeof found === "object" && found.max >= wanted.min - slack && found.min <= wanted.max + slack;
}

function lineOf(name: string, value: Value) {
  if (typeof value === "string") return value ? `${name} = ${value}` : name;
  return `${name} ≈ ${value.min}${value.max > value.min ? ` to ${value.max}` : ""}`;
}
