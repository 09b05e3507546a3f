import { detectUtf16 } from "../text.ts";

/** How a file starts, what it then is, and how to turn it into something that we read. */
const BINARY_FORMATS = [
  [
    "\xd0\xcf\x11\xe0",
    "an old Excel workbook (.xls), or one with a password",
    "save it as .xlsx without a password, or export it as CSV text",
  ],
  [
    "BIO-LOGIC MODULAR FILE",
    "a BioLogic EC-Lab binary file (.mpr)",
    "export it as text (.mpt) from EC-Lab or BT-Lab",
  ],
  ["NEWARE20", "a Neware binary file (.nda)", "export it as .xlsx or CSV from BTSDA"],
  [
    "\0\x01\0\0Standard ",
    "an Access database, such as Arbin's .res",
    "export it as .xlsx or CSV from MITS Pro",
  ],
  ["\x1f\x8b", "a gzip archive", "unpack it with gunzip"],
  ["PAR1\x15", "a Parquet file", "export it as CSV"],
  ["\x89HDF", "an HDF5 file", "export the table as CSV"],
  ["MATLAB 5.0 MAT", "a MATLAB file", "export the table as CSV with writetable"],
  ["MATLAB 7.3 MAT", "a MATLAB file", "export the table as CSV with writetable"],
] as const;

/** For a file that is not text, what it is and what to do about it. */
export function whyUnreadable(bytes: Buffer): string | undefined {
  const head = bytes.subarray(0, 4096);
  const start = head.toString("latin1");
  const known = BINARY_FORMATS.find(([magic]) => start.startsWith(magic));
  if (known) return `this is ${known[1]}, which Cellwarden does not read; ${known[2]}`;
  // Zeros do not count, since testers pad text with them.
  const controls = head.filter((byte) => (byte > 0 && byte < 9) || (byte > 13 && byte < 26)).length;
  if (controls < Math.max(8, head.length / 50) || detectUtf16(head)) return undefined;
  return "this is a binary file; export it as text or .xlsx from the program that wrote it";
}
