import { Candump } from "./formats/candump.ts";
import { Crtd } from "./formats/crtd.ts";
import { GvretCsv } from "./formats/gvret-csv.ts";
import { PeakTrc } from "./formats/peak-trc.ts";
import { VectorAsc } from "./formats/vector-asc.ts";
import type { FrameSource, OnProblem } from "./frame-source.ts";
import type { LogFormat } from "./log-format.ts";
import type { UnpackingLimit } from "./unpacking-limit.ts";

export interface TextFormat {
  recognises(line: string): boolean;
  load(): Promise<LogFormat>;
}

/** In the order in which they are tried. The rarer ones are loaded only for a log that needs them. */
export const TEXT_FORMATS: readonly TextFormat[] = [
  ...[PeakTrc, VectorAsc, GvretCsv, Crtd, Candump].map((Format) => ({
    recognises: Format.recognises,
    load: async () => new Format(),
  })),
  {
    recognises: (line) => /\barbitration.?id\b/i.test(line) && /\bextended\b/i.test(line),
    load: async () => new (await import("./formats/python-can-csv.ts")).PythonCanCsv(),
  },
  {
    recognises: (line) => /\btimestamp_? ?epoch\b/i.test(line) && /\bide\b/i.test(line),
    load: async () => new (await import("./formats/canedge-csv.ts")).CanedgeCsv(),
  },
  {
    recognises: (line) => /^\s*(\*\*\*BUSMASTER|(\d+:){3}\d+\s+[rt]x\s+\d+\s+0x[\da-f]+\s+[sx])/i.test(line),
    load: async () => new (await import("./formats/busmaster.ts")).Busmaster(),
  },
  {
    recognises: (line) => /\bparser.?flags\b|^(\d+\t){3}[rt]x\t\d+\t[^\t]*\t0x[\da-f]+\t/i.test(line),
    load: async () => new (await import("./formats/parser-flags.ts")).ParserFlags(),
  },
  {
    recognises: (line) =>
      /^\W*(no\W+direction\W+time scale\W|\d+\W+[a-z]+\W+\d[\d:.]*\W+(data|remote) frame\W)/i.test(line),
    load: async () => new (await import("./formats/canalyst.ts")).Canalyst(),
  },
];

interface BinaryFormat {
  readonly magics: readonly string[];
  open(file: string, onProblem: OnProblem, limit: UnpackingLimit): Promise<FrameSource>;
}

const BINARY_FORMATS: readonly BinaryFormat[] = [
  {
    magics: ["LOGG"],
    open: async (...all) => new (await import("./binary/blf.ts")).Blf(...all),
  },
  {
    // Microseconds and nanoseconds, each in both byte orders.
    magics: ["\xd4\xc3\xb2\xa1", "\xa1\xb2\xc3\xd4", "\x4d\x3c\xb2\xa1", "\xa1\xb2\x3c\x4d"],
    open: async (file, onProblem) => new (await import("./binary/pcap.ts")).Pcap(file, onProblem),
  },
  {
    magics: ["\n\r\r\n"],
    open: async (file, onProblem) => new (await import("./binary/pcapng.ts")).Pcapng(file, onProblem),
  },
];

export function binaryFormatOf(head: Buffer): BinaryFormat | undefined {
  // Every binary header has a zero among its first bytes. A text may start with the same four characters.
  if (!head.subarray(4, 8).includes(0)) return undefined;
  return BINARY_FORMATS.find(({ magics }) => magics.includes(head.toString("latin1", 0, 4)));
}

export const FORMAT_NAMES =
  "candump, Vector ASC or BLF, pcap, pcapng, PEAK TRC, CRTD, BusMaster, CANalyst text, ParserFlags table, " +
  "or the CSV of SavvyCAN, python-can or CANedge";

const MDF =
  "an MDF (MF4) log, which is not read; convert it with `can_logconvert in.mf4 out.blf` " +
  "(`pip install 'python-can[mf4]'`), or a CANedge's with its maker's mdf2csv";

const UNREAD_FORMATS: readonly (readonly [string, string])[] = [
  ["MDF  ", MDF],
  ["UnFinMF", MDF],
  ["PK\x03\x04", "a zip archive or a workbook; unpack it, or save it as CSV"],
  ["\xfd7zXZ", "packed with xz; unpack it, or pipe it in through xzcat"],
  ["\x28\xb5\x2f\xfd", "packed with zstd; unpack it, or pipe it in through zstdcat"],
  ["\x04\x22\x4d\x18", "packed with lz4; unpack it, or pipe it in through lz4cat"],
  ["BZh", "packed with bzip2; unpack it, or pipe it in through bzcat"],
];

/** What a file is and how to convert it, if its first bytes show a kind that is not read. */
export function unreadFormatOf(head: Buffer): string | undefined {
  return UNREAD_FORMATS.find(([magic]) => head.toString("latin1", 0, magic.length) === magic)?.[1];
}
