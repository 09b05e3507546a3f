import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "./command.ts";

export const CAPACITY_AH = 3;

/** A made-up test with a row each 30 s: a rest, a discharge, a rest and a charge, of 20 minutes each. */
export const TEST = (() => {
  let netAh = 0;
  return Array.from({ length: 160 }, (_, row) => {
    const step = Math.floor(row / 40);
    const amps = [0, -3, 0, 1.5][step] as number;
    const stepS = 30 * (row % 40) + 30;
    netAh += (amps * 30) / 3600;
    return {
      n: row + 1,
      step: step + 1,
      s: 30 * row + 30,
      stepS,
      amps,
      volts: Number((4.1 + 0.6 * netAh + 0.03 * amps).toFixed(4)),
      celsius: 27 + step,
      netAh: Number(netAh.toFixed(5)),
      stepAh: Number(((Math.abs(amps) * stepS) / 3600).toFixed(5)),
      date: new Date(Date.UTC(2024, 0, 15, 23, 0, 30 * row + 30)),
    };
  });
})();
type Row = (typeof TEST)[number];

export const clock = (seconds: number) => new Date(1000 * seconds).toISOString().slice(11, 19);
export const isoDate = ({ date }: Row) => date.toISOString().slice(0, 19).replace("T", " ");
export const usDate = (row: Row) => isoDate(row).replace(/(\d+)-(\d+)-(\d+)/, "$2/$3/$1");
const word = ({ amps }: Row, discharge: string, rest: string, charge: string) =>
  [discharge, rest, charge][Math.sign(amps) + 1];
const commas = (text: string) => text.replace(/(\d)\.(\d)/g, "$1,$2");

/** `headings` has its cells separated by `|`. */
export const table = (delimiter: string, headings: string, cells: (row: Row) => unknown[]) =>
  `${[headings.split("|"), ...TEST.map(cells)].map((row) => row.join(delimiter)).join("\n")}\n`;

export function saved(content: string | Uint8Array, name = "test.txt") {
  const file = join(scratchFolder(), name);
  writeFileSync(file, content);
  return file;
}

const maccor = (timeHeading: string, time: (row: Row) => unknown) =>
  `Today's Date 01/16/2024  Date of Test:\t01/15/2024\n${table(
    "\t",
    `Rec#|Cyc#|Step|${timeHeading}|Amp-hr|Amps|Volts|State|DPt Time|Loop1|WF Chg Cap|WF Chg E|Temp 1`,
    (r) => [
      r.n,
      0,
      r.step,
      time(r),
      r.stepAh,
      Math.abs(r.amps),
      r.volts,
      word(r, "D", "R", "C"),
      usDate(r),
      0,
      "N/A",
      "N/A",
      r.celsius,
    ],
  )}`;

const layers = (text: string) =>
  `Cycle Index,Chg. Cap.(Ah),Chg. Time\n,Step Index,Step Type,Step Time,End Voltage(V),T1 End T(?)\n${text.replace(/^,,(1|41|81|121),/gm, "1,0.5,00:20:00\n,1,Rest,00:20:00,4.1,25\n$&")}`;

/** The test as each maker's programs lay it out: the maker, the variant and the text. */
export const EXPORTS: [string, string, string][] = [
  ["Maccor", "with loop counters and an unsigned current", maccor("Test (Sec)", (r) => r.s)],
  ["Maccor", "in minutes that it does not name", maccor("TestTime", (r) => r.s / 60)],
  ["Maccor", "with days in its clock", maccor("TestTime", (r) => `  0d ${clock(r.s)}`)],
  ["Maccor", "with decimal commas", commas(maccor("Test (Min)", (r) => r.s / 60))],
  [
    "Maccor",
    "in mAmps",
    table("\t", "Rec#|TestTime|mAmp-hr|mAmps|Volts|Temp 1", (r) => [
      r.n,
      r.s,
      1000 * r.stepAh,
      1000 * r.amps,
      r.volts,
      r.celsius,
    ]),
  ],
  [
    "Arbin",
    "with a tab before each date",
    table(
      ",",
      "Data Point|Date Time|Test Time (s)|Step Time (s)|Current (A)|Voltage (V)|Aux_Temperature_1 (C)",
      (r) => [r.n, `"\t${usDate(r)}.000"`, r.s, r.stepS, r.amps, r.volts, r.celsius],
    ),
  ],
  [
    "Arbin",
    "without units",
    table(",", "Data_Point|Test_Time|DateTime|Current|Voltage|Temperature", (r) => [
      r.n,
      r.s,
      r.date.getTime() / 1000,
      r.amps,
      r.volts,
      r.celsius,
    ]),
  ],
  [
    "Arbin",
    "with a sensor's number after its unit",
    table(
      ",",
      "Test_Time(s)|Step_Index|Current(A)|Voltage(V)|Aux_Temperature(K)_1|Aux_Temperature(K)_2",
      (r) => [r.s, r.step, r.amps, r.volts, r.celsius + 273.15, 293],
    ),
  ],
  [
    "Arbin",
    "with a bare degree sign",
    table(",", "Test_Time(s)|Step_Index|Current(A)|Voltage(V)|Aux_Temperature(°)_1", (r) => [
      r.s,
      r.step,
      r.amps,
      r.volts,
      r.celsius,
    ]),
  ],
  [
    "Neware",
    "with a clock for each step",
    table(",", "DataPoint|Step Type|Time|Total Time|Current(A)|Voltage(V)|T1(℃)", (r) => [
      r.n,
      word(r, "CC DChg", "Rest", "CC Chg"),
      clock(r.s % 60),
      clock(r.s),
      r.amps,
      r.volts,
      r.celsius,
    ]),
  ],
  [
    "Neware",
    "in layers",
    layers(
      table(",", "||DataPoint|Time|Total Time|Current(A)|Voltage(V)|Date|T1(?)", (r) => [
        "",
        "",
        r.n,
        clock(r.stepS),
        clock(r.s),
        r.amps,
        r.volts,
        isoDate(r),
        r.celsius,
      ]),
    ),
  ],
  [
    "Neware",
    "without a total time",
    table(
      ",",
      "Record Index|Status|Cur(mA)|Voltage(V)|Relative Time(h:min:s.ms)|Absolute Time|Temperature(C)",
      (r) => [
        r.n,
        word(r, "CC_DChg", "Rest", "CC_Chg"),
        1000 * r.amps,
        r.volts,
        `${clock(r.stepS)}.000`,
        isoDate(r),
        r.celsius,
      ],
    ),
  ],
  [
    "Neware",
    "in Chinese",
    table(",", "数据序号|工步类型|时间|总时间|电流(A)|电压(V)|温度(℃)", (r) => [
      r.n,
      word(r, "恒流放电", "搁置", "恒流充电"),
      clock(r.stepS),
      clock(r.s),
      Math.abs(r.amps),
      r.volts,
      r.celsius,
    ]),
  ],
  [
    "BioLogic",
    "with long settings and decimal commas",
    `EC-Lab ASCII FILE\nNb header lines : 603\n${"I Range    1 A\n".repeat(600)}${commas(table("\t", "mode|time/s|Ewe/V|<I>/mA|(Q-Qo)/mA.h|Temperature/\uFFFDC", (r) => [1, r.s, r.volts, 1000 * r.amps, 1000 * r.netAh, r.celsius]))}`,
  ],
  [
    "BioLogic",
    "with a reference electrode",
    table("\t", "time/s|Ewe/V|Ece/V|Ewe-Ece/V|I/mA|Temperature/°C", (r) => [
      r.s,
      r.volts + 0.12,
      0.12,
      r.volts,
      1000 * r.amps,
      r.celsius,
    ]),
  ],
  [
    "Digatron",
    "with a row of units",
    `Measurement ID;7\nNominal Voltage; 3.7\n\n${table(";", "Time Stamp|Status|Prog Time|Voltage|Current|Temperature|AhAccu\n||[s]|[V]|[A]|[C]|[Ah]", (r) => [usDate(r), word(r, "DCH", "PAU", "CHA"), clock(r.s), r.volts, r.amps, r.celsius, r.netAh])}`,
  ],
  [
    "Digatron",
    "with units after a hash",
    table(",", "Status|Timestamp|Program Duration#s|Voltage#V|Current#A|Tenv#degC|T1#degC", (r) => [
      word(r, "DCH", "PAU", "CHA"),
      isoDate(r),
      r.s,
      r.volts,
      r.amps,
      20,
      r.celsius,
    ]),
  ],
  [
    "BaSyTec",
    "with spaces",
    `~Resultfile from Basytec Battery Test System\n~\n${table(" ", "~Time[h]|Date|Time|Command|U[V]|I[A]|Ah[Ah]|T1[°C]|State", (r) => [r.s / 3600, isoDate(r), word(r, "Discharge", "Pause", "Charge"), r.volts, r.amps, r.netAh, r.celsius, 1])}`,
  ],
  [
    "Novonix",
    "with each row in quotes",
    `[Summary]\nNovonix HPC data file\n[Protocol]\n[Save data when Δt > 3 seconds]\n[Data]\n${table(",", "Date and Time|Run Time (h)|Current (A)|Potential (V)|Temperature (°C)|Circuit Temperature (°C)", (r) => [isoDate(r), r.s / 3600, r.amps, r.volts, r.celsius, 40]).replace(/.+/g, '"$&"')}`,
  ],
  [
    "PEC",
    "with an ambient sensor",
    `Test:,7\nTestRegime Name:,Trial\n${table(",", "Test|Rack|Total Time (Hours in hh:mm:ss.xxx)|Real Time|Voltage (mV)|Current (mA)|Ambient temperature (°C)|Cell surface temperature (°C)", (r) => [7, "A", `${clock(r.s)}.000`, usDate(r), 1000 * r.volts, 1000 * r.amps, 20, r.celsius])}`,
  ],
  [
    "the Battery Data Format",
    "with labels",
    table(
      ",",
      "Test Time / s|Voltage / V|Current / A|Ambient Temperature / degC|Surface Temperature T1 / degC",
      (r) => [r.s, r.volts, r.amps, 20, r.celsius],
    ),
  ],
  [
    "the Battery Data Format",
    "with machine names",
    table(",", "test_time_second|voltage_volt|current_ampere|temperature_t1_celsius", (r) => [
      r.s,
      r.volts,
      r.amps,
      r.celsius,
    ]),
  ],
  [
    "Gamry",
    "with a table of its own",
    `EXPLAIN\nTAG\tPWR800\nCURVE\tTABLE\n${table("\t", "|Pt|T|Vf|Im|Temp\n|#|s|V|A|deg C", (r) => ["", r.n, r.s, r.volts, r.amps, r.celsius])}STOPREASON\tLABEL\tDone\n`,
  ],
];

/** The flags that a message advises, as the options of a reader. */
export function advised(message: string) {
  return [...message.matchAll(/--(\w+)-column (?:"([^"]+)"|(none))/g)].map(([, name, quoted, none]) => ({
    [`${name}Column`]: quoted ?? none,
  }));
}
