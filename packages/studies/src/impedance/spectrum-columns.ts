import { type ColumnSpec, readTable, type Table } from "@cellwarden/input/table";
import { SPECTRUM_FORMATS } from "./spectrum-formats.ts";

export interface SpectrumColumns {
  readonly frequencyColumn?: string;
  readonly realColumn?: string;
  readonly imaginaryColumn?: string;
  readonly sheet?: string;
}

type Optional = "real" | "imaginary" | "negated" | "magnitude" | "phase" | "id";
type Columns = { frequency: ColumnSpec } & Record<Optional, ColumnSpec & { optional: true }>;

const MAX_BYTES = 2 ** 24;
// Digatron testers write Zreal1 and Zimg1 in milliohm without saying so.
const REAL = [
  "z real",
  "z re",
  "z'",
  "re(z)",
  "real(z)",
  "zreal1 (mΩ)",
  "zr",
  "real",
  "real part",
  "re",
].concat(["real impedance", "impedance real", "z prime", "z'(a)", "resistance", "rs", "r"]);
const IMAGINARY = [
  "z imag",
  "z im",
  "z img",
  "z imaginary",
  "z''",
  "im(z)",
  "imag(z)",
  "zimg1 (mΩ)",
  "zi",
  "imag",
]
  .concat([
    "imaginary",
    "imaginary part",
    "im",
    "imaginary impedance",
    "impedance imag",
    "impedance imaginary",
  ])
  .concat(["z double prime", "z''(b)", "reactance", "xs", "x"]);
const NEGATED = ["neg", "minus", "negative"].flatMap((word) => IMAGINARY.map((name) => `${word} ${name}`));

export function readSpectrumTable(file: string, chosen: SpectrumColumns): Table<Columns> {
  return readTable<Columns>(
    file,
    {
      frequency: {
        names: ["frequency", "act freq", "freq", "f"],
        unit: "Hz",
        override: chosen.frequencyColumn,
        flag: "--frequency-column",
      },
      real: { names: REAL, unit: "ohm", optional: true, override: chosen.realColumn, flag: "--real-column" },
      imaginary: {
        names: IMAGINARY,
        unit: "ohm",
        optional: true,
        override: chosen.imaginaryColumn,
        flag: "--imaginary-column",
      },
      negated: { names: NEGATED, unit: "ohm", optional: true },
      magnitude: {
        names: [
          "|z|",
          "z mod",
          "z mag",
          "z abs",
          "mod(z)",
          "abs(z)",
          "magnitude",
          "modulus",
          "impedance",
          "z",
        ],
        unit: "ohm",
        optional: true,
      },
      phase: {
        names: ["phase", "phase(z)", "z phase", "z phz", "phase angle", "angle", "theta", "phi"],
        unit: "deg",
        optional: true,
      },
      id: { names: ["spectrum", "sweep", "cycle number"], optional: true },
    },
    {
      maxBytes: MAX_BYTES,
      withoutHeadings: ["frequency", "real", "imaginary"],
      formats: SPECTRUM_FORMATS,
      sheet: { override: chosen.sheet, flag: "--sheet" },
    },
  );
}
