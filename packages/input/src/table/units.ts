/** The units that a column can be asked for in. */
export type Unit = "s" | "V" | "A" | "Ah" | "W" | "Wh" | "ohm" | "Hz" | "°C" | "%" | "deg";

/** A unit as a file writes it: a value in `unit` is the written one times `scale`, plus `offset`. */
export interface WrittenUnit {
  readonly unit: Unit;
  /** NaN where the spelling could mean milli or mega. */
  readonly scale: number;
  readonly offset: number;
}

const PREFIXES = { "": 1, m: 1e-3, milli: 1e-3, u: 1e-6, μ: 1e-6, micro: 1e-6, k: 1e3, kilo: 1e3 };

const PREFIXED: readonly [Unit, string][] = [
  ["s", "s sec secs second seconds"],
  ["V", "v volt volts vdc"],
  ["A", "a amp amps ampere amperes"],
  ["Ah", "ah ahr amphours amphr amp-hr amp-hrs a-hr"],
  ["W", "w watt watts"],
  ["Wh", "wh whr"],
  ["ohm", "ohm ohms ω"],
  ["Hz", "hz hertz"],
];

const OTHERS: readonly [Unit, string, number, number?][] = [
  ["s", "min mins minute minutes", 60],
  ["s", "ns nanoseconds", 1e-9],
  ["s", "h hr hrs hour hours decimalhours", 3600],
  ["s", "days day", 86_400],
  ["ohm", "kilohm kilohms", 1e3],
  ["ohm", "megohm megohms megaohm", 1e6],
  ["°C", "c °c degc oc celsius degreesc", 1],
  ["°C", "k kelvin", 1, -273.15],
  ["°C", "f °f degf fahrenheit", 5 / 9, -160 / 9],
  ["%", "% percent pct", 1],
  ["deg", "deg ° degree degrees", 1],
  ["deg", "rad", 180 / Math.PI],
];

const SPELLINGS = new Map<string, WrittenUnit>();
for (const [unit, spellings] of PREFIXED) {
  for (const spelling of spellings.split(" ")) {
    for (const [prefix, scale] of Object.entries(PREFIXES))
      SPELLINGS.set(prefix + spelling, { unit, scale, offset: 0 });
  }
}
for (const [unit, spellings, scale, offset = 0] of OTHERS) {
  for (const spelling of spellings.split(" ")) SPELLINGS.set(spelling, { unit, scale, offset });
}

/** What is typed for a degree sign, or left of it by the wrong code page. NFKC would turn some into letters. */
export const DEGREE_SIGN = /[º˚]|(?:Â°|ï¿½|[\uFFFDø])(?=[CF]\b)/g;

/** Reads `mV`, `[kΩ]` or `deg C`. `wanted` settles a bare `k`, which is kilohm beside a resistance. */
export function parseUnit(text: string, wanted?: Unit): WrittenUnit | undefined {
  const bare = text
    .replace(DEGREE_SIGN, "°")
    .normalize("NFKC")
    .replace(/[\s()[\].·*_]/g, "");
  if (/^M(Ω|Ohms?)$/.test(bare)) return { unit: "ohm", scale: 1e6, offset: 0 };
  if (/^M(ohms?|OHMS?)$/.test(bare)) return { unit: "ohm", scale: Number.NaN, offset: 0 };
  if (bare === "MHz") return { unit: "Hz", scale: 1e6, offset: 0 };
  // Beside a temperature, a bare degree sign is no angle, and does not say which scale it means.
  if (wanted === "°C" && bare === "°") return undefined;
  if (wanted === "ohm" && /^k$/i.test(bare)) return SPELLINGS.get("kohm");
  return SPELLINGS.get(bare.toLowerCase());
}

/** A spelling for people, which `parseUnit` reads back. */
export function unitName({ unit, scale, offset }: WrittenUnit): string {
  if (scale === 1 && offset === 0) return unit;
  if (offset !== 0) return scale === 1 ? "K" : "°F";
  const prefix = { 0.000001: "µ", 0.001: "m", 1000: "k" }[scale];
  if (prefix) return prefix + unit;
  if (scale === 1e6) return unit === "ohm" ? "MOhm" : "MHz";
  return OTHERS.find((other) => other[0] === unit && other[2] === scale)?.[1].split(" ")[0] ?? unit;
}
