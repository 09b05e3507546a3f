import { type FileFormat, fromLine, gamryTables, keepLines } from "@cellwarden/input/table";

export type Quantity =
  | "time"
  | "current"
  | "voltage"
  | "temperature"
  | "ambient"
  | "ah"
  | "charged"
  | "discharged"
  | "state"
  | "dates"
  | "totalTime";

export interface CyclerFormat extends FileFormat<Quantity> {
  /** The headings of clocks that start again at each step. Their steps are added up. */
  readonly stepClock?: RegExp;
}

/** The testers whose exports we know. Give a row only what the general names in columns.ts lack or get wrong. */
export const CYCLER_FORMATS: readonly CyclerFormat[] = [
  {
    name: "Maccor",
    signature: /^\W?Rec#?\W.*(Test ?Time|Test \()|Cyc#.*Test|\bDPt Time\b/im,
    columns: {
      time: ["test time", "test"],
      temperature: ["temp 1", "log temp 001"],
      ambient: ["ev temp"],
      ah: ["amp-hr", "mamp-hr", "cap"],
      state: ["state", "md"],
      dates: ["dpt time", "dpt"],
    },
  },
  {
    name: "Arbin",
    signature: /Data[_ ]Point\W.*Test[_ ]Time|Test_Time.*(Step|Cycle)_Index/i,
    columns: {
      time: ["test time"],
      temperature: ["temperature", "aux temperature", "aux temperature 1", "temperature 1"],
    },
    sheets: /^(Channel|RawData)(?!.*(Chart|Statistic))/i,
  },
  {
    name: "Neware",
    signature:
      /(DataPoint|Record (ID|Index|number))\W.*(Total |Cumulative |Relative |Real ?|\bTime\(h:min|Step Type)|Step Type.*(Total|Cumulative) Time|(数据|记录)序号/i,
    columns: {
      time: [
        "total time",
        "cumulative time",
        "test time",
        "总时间",
        "测试时间",
        "relative time",
        "time",
        "相对时间",
        "时间",
        "step time",
        "absolute time",
        "绝对时间",
      ],
      current: ["current", "cur", "电流"],
      voltage: ["voltage", "vol", "电压"],
      temperature: ["temperature", "t1", "aux ch tu1 t", "温度", "辅助通道温度"],
      ah: ["capacity", "容量"],
      charged: ["chg cap", "chg capacity", "capacitance chg", "充电容量"],
      discharged: ["dchg cap", "dchg capacity", "capacitance dchg", "放电容量"],
      state: ["step type", "step name", "工步类型", "工步名称", "状态"],
      dates: ["绝对时间", "记录时间"],
    },
    stepClock: /^(relative |step )?time|^(相对)?时间/i,
    layout: newareRecords,
    sheets: /^(record|Detail_|记录)/i,
  },
  {
    name: "BioLogic",
    signature: /^\W?(EC|BT)-Lab ASCII FILE|time\/s\W.*E(we|cell)>?\/V/im,
    // Beside a reference electrode, Ewe is one electrode's potential and not the cell's voltage.
    columns: { voltage: ["ecell", "ewe-ece", "ewe"], ah: ["q-qo"] },
    layout: (text) => fromLine(text, /\btime\/(s|min|h)\b/),
  },
  {
    name: "Digatron",
    signature: /Status\W.*(Prog(ram)? Time|Program Duration)|Zustand\W.*Prog|\bAhA(cc|kk)u\b/i,
    columns: {
      time: ["prog time", "program time", "program duration", "progr zeit", "programmdauer"],
      temperature: ["temperature", "t1", "log temp 001"],
      ambient: ["tenv", "chamber t"],
      ah: ["ah accu", "ah akku"],
      charged: ["ah cha", "ah lad"],
      discharged: ["ah dch", "ah ela"],
      state: ["status", "zustand"],
      dates: ["zeitstempel"],
    },
  },
  {
    name: "BaSyTec",
    signature: /Basytec Battery Test|^\W?[~#]Time ?\[/im,
    columns: { state: ["command"] },
    // Where spaces separate the cells, a date and its time are read as one.
    layout: (text) =>
      keepLines(text, (line) => !/^\W?~/.test(line) || /\bU ?\[/.test(line)).replace(
        " Date Time ",
        " DateTime ",
      ),
  },
  {
    name: "Novonix",
    signature: /^\W?Novonix|Run Time \(h\).*Potential \(V\)/im,
    columns: { time: ["run time"] },
    layout: (text) => fromLine(text, /^"?\[Data\]/m),
  },
  {
    name: "PEC",
    signature: /^\W?TestRegime Name:|Rack\W+Shelf\W+Position/m,
    columns: { time: ["total time"], state: ["instruction name"] },
  },
  {
    name: "the Battery Data Format",
    signature: /Test Time \/ \w|\btest_time_(milli)?second\b/,
    columns: {
      time: ["test time"],
      temperature: ["surface temperature", "surface temperature t1", "temperature t1"],
      charged: ["charging capacity"],
      discharged: ["discharging capacity"],
    },
  },
  {
    name: "Gamry",
    signature: /^\W?EXPLAIN\W*\n\W?TAG\W/,
    columns: { current: ["im"], voltage: ["vf"] },
    layout: (text) => gamryTables(text, /^CURVE\d*$/),
  },
];

/** A layered export has rows for cycles, then steps indented by one cell, then records indented by two. */
function newareRecords(text: string): string {
  const isLayered = /^("")?([,;\t]) ?("")?\2[" \t]{0,3}(Data.?Point|Record|数据序号|记录序号)/im.test(text);
  return isLayered ? keepLines(text, (line) => /^("")?([,;\t]) ?("")?\2/.test(line)) : text;
}
