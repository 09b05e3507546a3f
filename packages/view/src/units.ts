interface UnitFacts {
  /** How a quantity's name ends. */
  readonly suffix: string;
  /** Prometheus wants base units. */
  readonly base: string;
  readonly toBase?: (value: number) => number;
}

const units = {
  V: { suffix: "V", base: "volts" },
  A: { suffix: "A", base: "amperes" },
  W: { suffix: "W", base: "watts" },
  Ah: { suffix: "Ah", base: "coulombs", toBase: (ah) => ah * 3600 },
  Wh: { suffix: "Wh", base: "joules", toBase: (wh) => wh * 3600 },
  "%": { suffix: "Percent", base: "ratio", toBase: (percent) => percent / 100 },
  "°C": { suffix: "C", base: "celsius" },
  Ω: { suffix: "Ohm", base: "ohms" },
  "Ω/V": { suffix: "OhmPerV", base: "ohms_per_volt" },
  s: { suffix: "S", base: "seconds" },
  "": { suffix: "", base: "" },
} satisfies Record<string, UnitFacts>;

export type Unit = keyof typeof units;

export const UNITS: Readonly<Record<Unit, UnitFacts>> = units;

export const snakeCase = (name: string): string => name.replace(/[A-Z]/g, "_$&").toLowerCase();

/** Turns `packVoltageV` into `pack_voltage_volts`. */
export function metricNameOf(name: string, unit: Unit): string {
  const { suffix, base } = UNITS[unit];
  const stem = snakeCase(name.replace(new RegExp(`${suffix}$`), ""));
  return base ? `${stem}_${base}` : stem;
}
