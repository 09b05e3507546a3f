import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { type LogOptions, readLog } from "@cellwarden/can/log";
import { scratchFolder } from "./command.ts";

export async function readWholeLog(file: string, options: Partial<LogOptions> = {}) {
  const problems: string[] = [];
  const log = readLog(file, { ...options, onProblem: (message) => problems.push(message) });
  const frames = [];
  for await (const batch of log) frames.push(...batch);
  return { frames, problems, summary: log.summary };
}

/** Saves content under a name that gives no hint of its format. */
export function saveLog(content: string | Buffer) {
  const file = join(scratchFolder(), "log");
  writeFileSync(file, content);
  return file;
}

/** A frame with the keys that `can decode --json` prints. */
export function plainFrame({ timeS, id, extended, fd, remote, error, data }) {
  return { t: timeS, id, extended, fd, remote, error, data: Buffer.from(data).toString("hex") };
}

/** A frame in a few words, such as `1.5 can0 123x fd 0a0b`. */
export function briefly(frame) {
  const { t, id, extended, data } = plainFrame(frame);
  const flags = ["fd", "remote", "error"].filter((flag) => frame[flag]);
  return [t, frame.bus, `${id.toString(16)}${extended ? "x" : ""}`, ...flags, data].join(" ").trimEnd();
}

/** One short, sound log in each format. All hold the same three frames. */
export const SMALL_LOGS = {
  "candump log": ["(1.000000) 1 123#0A0B", "(1.500000) 1 18FF50E5#", "(2.000000) 1 7FF#0102030405060708"],
  "candump screen": [
    " (1.000000)  1  123   [2]  0A 0B",
    " (1.500000)  1  18FF50E5   [0]",
    " (2.000000)  1  7FF   [8]  01 02 03 04 05 06 07 08",
  ],
  ASC: [
    "base hex  timestamps absolute",
    "   1.000000 1  123  Rx   d 2 0A 0B",
    "   1.500000 1  18FF50E5x  Rx   d 0",
    "   2.000000 1  7FF  Rx   d 8 01 02 03 04 05 06 07 08",
  ],
  TRC: [
    ";$FILEVERSION=2.1",
    ";$COLUMNS=N,O,T,B,I,d,R,L,D",
    "  1  1000.000 DT 1  0123 Rx -  2  0A 0B",
    "  2  1500.000 DT 1  18FF50E5 Rx -  0",
    "  3  2000.000 DT 1  07FF Rx -  8  01 02 03 04 05 06 07 08",
  ],
  CSV: [
    "Time Stamp,ID,Extended,Dir,Bus,LEN,D1,D2,D3,D4,D5,D6,D7,D8",
    "1000000,00000123,false,Rx,1,2,0A,0B,00,00,00,00,00,00",
    "1500000,18FF50E5,true,Rx,1,0,00,00,00,00,00,00,00,00",
    "2000000,000007FF,false,Rx,1,8,01,02,03,04,05,06,07,08",
  ],
  "CANedge CSV": [
    "TimestampEpoch;BusChannel;ID;IDE;DLC;DataLength;Dir;EDL;BRS;DataBytes",
    "1.000000;1;123;0;2;2;0;0;0;0A0B",
    "1.500000;1;18FF50E5;1;0;0;0;0;0;",
    "2.000000;1;7FF;0;8;8;0;0;0;0102030405060708",
  ],
  "python-can CSV": [
    "timestamp,arbitration_id,extended,remote,error,dlc,data",
    "1.0,0x123,0,0,0,2,Cgs=",
    "1.5,0x18ff50e5,1,0,0,0,",
    "2.0,0x7ff,0,0,0,8,AQIDBAUGBwg=",
  ],
  BusMaster: [
    "***BUSMASTER Ver 3.2.2***",
    "***ABSOLUTE MODE***",
    "00:00:01:0000 Rx 1 0x123 s 2 0A 0B",
    "00:00:01:5000 Rx 1 0x18FF50E5 x 0",
    "00:00:02:0000 Tx 1 0x7FF s 8 01 02 03 04 05 06 07 08",
  ],
  "ParserFlags table": [
    "ParserFlags\tCh\tCounter\tT/R\tTime\tFlags\tCAN ID\tLen\tData",
    "1\t1\t1\tRX\t1000\t\t0x00000123\t2\t0x0a 0b ",
    "1\t1\t2\tRX\t1500\t\t0x18ff50e5\t0\t",
    "1\t1\t3\tRX\t2000\t\t0x000007ff\t8\t0x01 02 03 04 05 06 07 08",
  ],
  "CANalyst text": [
    "NO  Direction  Time Scale  Frame Type  Frame Format  Frame ID  Length  \0 Data",
    "0  \0Receive  \x0000:00:01:000  \0Data frame  \0Standard frame  \x0000000123  \x002  \x000a 0b  \0",
    "1  Send  00:00:01:500  Data frame  Extended frame  18ff50e5  0",
    "2  Receive  00:00:02:000  Data frame  Standard frame  000007ff  8  01 02 03 04 05 06 07 08",
  ],
  CRTD: ["1.000 1R11 123 0A 0B", "1.500 1R29 18FF50E5", "2.000 1R11 7FF 01 02 03 04 05 06 07 08"],
};
