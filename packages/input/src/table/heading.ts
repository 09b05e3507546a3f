import { DEGREE_SIGN, parseUnit, type Unit, type WrittenUnit } from "./units.ts";

/** A column's heading, taken apart. */
export interface Heading {
  /** The name without unit, spaces and punctuation. */
  readonly name: string;
  /** The same with the unit left in, for names such as `Z_C` that only seem to end in one. */
  readonly whole: string;
  readonly unit: WrittenUnit | undefined;
  /** Impedance analysers export `-Im(Z)`. */
  readonly negated: boolean;
}

const UNIT_PLACES = [
  /^(.*)[([]([^()[\]]*)[)\]]$/s,
  /^(.+)(?:[\s_]in[\s_]|[/,#])(.+)$/s,
  /^(.+)[\s_](deg[\s_.]*[cf])$/is,
  /^(.+)[\s_.-](.+)$/s,
  /^(.+?)(°.|%|[mkM]?Ω)$/s,
  /^(.*?[a-z])(m[AV]h?|[A-Z][a-z]*)$/s,
];
/** The pattern of a clock, as in `Time (h:min:s.ms)` or `Time (Hours in hh:mm:ss.xxx)`. */
const CLOCK_PATTERN = /^(.+?)\s*[([][a-z.\s/-]*[dhms]:[a-z:.]+[)\]]$/i;
/** A channel's number may follow the unit, as in `Temperature (C)_1`. */
const NUMBER_AFTER_UNIT = /([([][^()[\]]*[)\]])([\s_.#-]*\d+)$/;
const MAX_LENGTH = 120;

function stripPunctuation(text: string): string {
  return text
    .replace(/[′’]/g, "'")
    .replace(/["”]/g, "''")
    .replace(/[^\p{L}\p{N}'|]/gu, "");
}

export function parseHeading(cell: string, wanted?: Unit): Heading {
  const text = cell.slice(0, MAX_LENGTH).replace(DEGREE_SIGN, "°").normalize("NFKC").trim();
  const whole = stripPunctuation(text);
  const negated = /^[-−–]/.test(text);
  const clock = CLOCK_PATTERN.exec(text)?.[1];
  if (clock) return { name: stripPunctuation(clock), whole, unit: undefined, negated };
  // A heading may be a unit alone, such as `mAh`. A lone letter is a symbol: F for frequency.
  const alone = parseUnit(text, wanted);
  const plain = { name: whole, whole, unit: alone?.unit === wanted ? alone : undefined, negated };
  // `mAmps` is a prefix and a unit, not something called m in amperes. `U[V]` is no microvolt, though.
  if (plain.unit && plain.unit.scale !== 1 && plain.unit.offset === 0 && /^[\p{L}-]+$/u.test(text))
    return plain;
  const unitLast = text.replace(NUMBER_AFTER_UNIT, "$2$1");
  for (const place of UNIT_PLACES) {
    const [, name = "", written = ""] = place.exec(unitLast) ?? [];
    const unit = parseUnit(written, wanted);
    if (unit) return { name: stripPunctuation(name) || whole, whole, unit, negated };
  }
  return plain;
}
