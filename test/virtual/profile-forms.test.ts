import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseDbc } from "@cellwarden/can/dbc";
import { FrameChecker, loadProfile, QUANTITIES, QuantityReader } from "@cellwarden/can/profile";
import { loadPack, packFromProfile, remakePack } from "@cellwarden/config";
import { replay } from "@cellwarden/replay";
import { describe, expect, it } from "vitest";
import { cellwarden } from "../support/command.ts";
import { frameFrom, ownProfile } from "../support/own-profile.ts";

const PACK = `pack: { cells: { chemistry: lfp, inSeries: 16, capacityAh: 100 }, limits: { chargeCurrentA: 50, dischargeCurrentA: 100 } }\n`;
const DBC = `BO_ 256 Status: 8 N
 SG_ Volts : 0|8@1+ (1,0) [0|0] "V" N
 SG_ Low : 8|8@1+ (0.1,0) [0|0] "A" N
 SG_ Middle : 28|4@1+ (1,0) [0|0] "" N
 SG_ High : 16|4@1- (1,0) [0|0] "" N
 SG_ Out : 32|1@1+ (1,0) [0|0] "" N
 SG_ Page M : 33|1@1+ (1,0) [0|0] "" N
 SG_ Warm m0 : 40|8@1+ (1,0) [0|0] "" N
 SG_ Coolant m1 : 40|8@1+ (1,0) [0|0] "" N
BO_ 272 Cells: 4 N
 SG_ Cell09_V : 0|8@1+ (0.02,0) [0|0] "V" N
 SG_ Cell10_V : 8|8@1+ (0.02,0) [0|0] "V" N
 SG_ Degrees : 16|8@1+ (1,0) [0|0] "" N
 SG_ Group : 24|8@1+ (1,0) [0|0] "" N`;
const VOLTS = "signals: { Volts: { quantity: packVoltageV } }";

function read(profile, ...frames) {
  const found = {};
  const reader = new QuantityReader(profile, QUANTITIES);
  for (const text of frames)
    reader.read(frameFrom(text), (quantity, value, index) =>
      Object.assign(found, { [`${quantity} ${index}`]: value }),
    );
  return found;
}

const profileOf = (messages) => loadProfile(ownProfile(DBC, `messages: { ${messages} }`).file);

/** Three seconds of these frames, through the bridge and the services. */
async function* logOf(frames) {
  for (let tick = 0; tick < 30; tick++) yield frames.map((text) => frameFrom(text, tick / 10));
}
const replayed = (pack, ...frames) => replay(logOf(frames), pack, () => undefined);

describe("variants", () => {
  const VARIANTS = `${PACK}messages:
  Status: { ${VOLTS} }
  Cells: { signals: { Degrees: { quantity: temperatureMaxC } } }
variants:
  large: {}
  24:
    pack: { cells: { capacityAh: 66 } }
    messages: { Cells: null, Status: { signals: { Volts: { scale: 2 } } } }
`;

  it("change the cells and the signals, and leave the rest", () => {
    const { packWith } = ownProfile(DBC, `${VARIANTS}defaultVariant: large`);
    const [usual, small] = [packWith(), packWith("variant: 24")];
    expect([usual.cells.capacityAh, small.cells.capacityAh, small.cells.inSeries]).toEqual([100, 66, 16]);
    expect(read(usual.profile, "100#19", "110#000014")).toEqual({
      "packVoltageV 0": 25,
      "temperatureMaxC 0": 20,
    });
    expect(read(remakePack(small).profile, "100#19", "110#000014")).toEqual({ "packVoltageV 0": 50 });
    expect(packWith("variant: 24\ncells: { capacityAh: 60 }").cells.capacityAh).toBe(60);
  });

  it("must be chosen from those that exist", () => {
    const { file, packWith } = ownProfile(DBC, VARIANTS);
    expect(() => packWith()).toThrow("variant: missing; own comes as 24, large");
    expect(() => packFromProfile(file)).toThrow("variant: missing; own comes as 24, large");
    expect(() => packWith("variant: huge")).toThrow(
      "pack.yaml:3: variant: own has no variant huge; it has 24, large",
    );
    expect(() => loadPack("ess", { variant: "large" })).toThrow("variant: is for another maker's pack");
  });

  it.each([
    ["  bad: { messages: { Cell: {} } }", ":12: variants.bad.messages.Cell: the DBC has no such message"],
    ["  bad: { messages: { Cell: null } }", ":12: variants.bad.messages.Cell: "],
    ["  bad: { cells: {} }", ":12: variants.bad.cells: unknown key"],
    ["  bad:", ":12: variants.bad: has no value"],
    ["defaultVariant: huge", ":12: defaultVariant: is not among the variants"],
  ])("are all checked: %s", (line, message) => {
    expect(() => loadProfile(ownProfile(DBC, VARIANTS + line).file)).toThrow(message);
  });

  it("are chosen on the command line", () => {
    const { folder, file } = ownProfile(DBC, VARIANTS);
    const [written, log] = [join(folder, "new.yaml"), join(folder, "own.log")];
    expect(cellwarden(["init", written, "--profile", file]).stderr).toContain("with --variant (24, large)");
    expect(cellwarden(["init", written, "--profile", file, "--variant", "24"]).status).toBe(0);
    expect(readFileSync(written, "utf8")).toContain('\nvariant: "24"\n');
    expect(loadPack(written).cells.capacityAh).toBe(66);
    writeFileSync(log, "(0.0) can0 100#19\n(0.1) can0 100#19\n");
    const { stdout } = cellwarden(["replay", log, "--profile", file, "--variant", "24", "--json"]);
    expect(JSON.parse(stdout).voltageV.last).toBe(50);
  });
});

describe("an id offset", () => {
  const own = (cells = "") =>
    ownProfile(
      DBC,
      `${PACK}messages: { Status: { ${VOLTS} }, Cells: { ${cells} signals: { Degrees: { quantity: temperatureMaxC } } } }`,
    );

  it("parts two packs on one bus", async () => {
    const { packWith } = own("idOffset: 0,");
    const bus = ["100#32", "102#35", "110#000014"];
    const [first, second] = [
      await replayed(packWith(), ...bus),
      await replayed(packWith("idOffset: 2"), ...bus),
    ];
    expect(first.voltageV).toEqual({ min: 50, max: 50, last: 50 });
    expect([second.voltageV, second.temperatureC.last]).toEqual([{ min: 53, max: 53, last: 53 }, 20]);
  });

  it("is refused where it cannot work", () => {
    expect(() => own().packWith("idOffset: 0x700")).toThrow(
      /pack.yaml:3: idOffset: .*Status would get the id 0x800/,
    );
    expect(() => own("idOffset: 0,").packWith("idOffset: 0x10")).toThrow("0x110 is read as Status already");
    expect(own().packWith("idOffset:").warnings).toEqual([expect.stringContaining("idOffset: has no value")]);
    expect(() => own().packWith("sourceAddress: 3")).toThrow("this profile reads no 29-bit id");
    expect(() => loadPack("ess", { idOffset: 1 })).toThrow("idOffset: is for another maker's pack");
  });

  it("is part of a check that covers the id", () => {
    const { packWith } = own("crc: { signal: Group, method: sum, includeId: true },");
    const checker = new FrameChecker(packWith("idOffset: 2").profile);
    expect(["112#00001427", "112#00001425"].map((text) => checker.check(frameFrom(text)))).toEqual([
      "good",
      "bad-crc",
    ]);
  });
});

describe("J1939", () => {
  const MARK = 'BA_ "ProtocolType" "J1939";';
  const dbcOf = (ids, mark = MARK) =>
    `${ids.map((id, at) => `BO_ ${2 ** 31 + id} M${at}: 1 N\n SG_ Volts : 0|8@1+ (1,0) [0|0] "" N\n`).join("")}${mark}`;

  it.each([
    [[0x18ff10fe], { "0CFF10F3": "M0", "18FF11FE": undefined, "19FF10FE": undefined }],
    [[0x18ff1001], { "0CFF10F3": "M0" }],
    [[0x1806e5f4], { "0C06E701": "M0", "1807E5F4": undefined }],
    [[0x18ff10fe, 0x18ff1001], { "0CFF1001": "M1", "0CFF1002": "M0" }],
    [[0x1806e5f4, 0x1806e7f4], { "0C06E701": "M1", "1806E8F4": undefined }],
    [[0x18ff1001, 0x0cff1001], { "18FF1002": "M0", "0CFF1001": "M1" }],
  ])("a DBC with %j finds messages by PGN", (ids, expected) => {
    const database = parseDbc(dbcOf(ids), "own.dbc");
    for (const [id, name] of Object.entries(expected))
      expect(database.find(Number.parseInt(id, 16), true)?.name, id).toBe(name);
  });

  it("leaves other ids alone", () => {
    const plain = `${MARK}\nBA_DEF_DEF_ "VFrameFormat" "ExtendedCAN";`;
    for (const mark of ["", plain])
      expect(parseDbc(dbcOf([0x18ff10fe], mark), "own.dbc").find(0x18ff10f3, true)).toBeUndefined();
    expect(parseDbc(dbcOf([0x000000fe]), "own.dbc").find(0xfe, false)).toBeUndefined();
  });

  it.each([
    [0x18ff10fe, MARK, "", [50, 52]],
    [0x18ff10f3, MARK, "", [50, 51]],
    [0x18ff10f3, "", "", [50, 50]],
    [0x18ff10fe, MARK, "sourceAddress: 0xf4", [52, 52]],
    [0x18ff1000, "", "sourceAddress: 0xf3", [50, 51]],
    [0x18ff10f3, "", "sourceAddress: any", [50, 52]],
    [0x18ff10f3, MARK, "idOffset: 1", [52, 52]],
  ])("a pack with the id %d, %j and %j reads its own frames", async (id, mark, line, [min, max]) => {
    const { packWith } = ownProfile(dbcOf([id], mark), `${PACK}messages: { M0: { ${VOLTS} } }`);
    const report = await replayed(packWith(line), "18FF10F3#32", "0CFF10F3#33", "18FF10F4#34", "18FF11F3#35");
    expect(report.voltageV).toMatchObject({ min, max });
  });

  it("refuses an address that cannot be kept to", () => {
    const { packWith } = ownProfile(dbcOf([0x18ff10fe]), `${PACK}messages: { M0: { ${VOLTS} } }`);
    expect(() => packWith("sourceAddress: 255")).toThrow("pack.yaml:3: sourceAddress: ");
    expect(() => packWith("idOffset: 1")).toThrow("choose a sourceAddress");
  });
});

describe("a run of cells", () => {
  const RUN = "Cell09_V..Cell10_V: { quantity: cellVoltageV, index: 4 }";

  it("advances each quantity by what one frame covers", () => {
    const signals = `signals: { ${RUN}, Degrees: { quantity: temperatureC, index: 0 } }`;
    const profile = profileOf(`Cells: { repeat: { count: 3, idStep: 2 }, ${signals} }`);
    expect(read(profile, "110#A0A514", "113#010101", "114#AAAF15", "116#010101")).toEqual({
      "cellVoltageV 4": 3.2,
      "cellVoltageV 5": 3.3,
      "cellVoltageV 8": 3.4,
      "cellVoltageV 9": 3.5,
      "temperatureC 0": 20,
      "temperatureC 2": 21,
    });
  });

  it("takes a module's pages from a signal", () => {
    const signals = `signals: { ${RUN.replace("4", "{ signal: Group, stride: 2 }")} }`;
    const profile = profileOf(`Cells: { repeat: { count: 2, indexStep: 12 }, ${signals} }`);
    expect(read(profile, "111#A0A50003")).toEqual({ "cellVoltageV 18": 3.2, "cellVoltageV 19": 3.3 });
    expect(() => profileOf(`Cells: { repeat: { count: 2 }, ${signals} }`)).toThrow("needs repeat.indexStep");
  });

  it.each([
    [`Cells: { signals: { ${RUN.replace("10", "11")} } }`, "Cells has no signal Cell11_V"],
    [`Cells: { signals: { ${RUN.replace("10", "08")} } }`, "differs only in a rising number"],
    [`Cells: { repeat: { count: 9, indexStep: 600 }, signals: { ${RUN} } }`, "goes past the index 4095"],
    [`Cells: { repeat: { count: 9, idStep: 0x100 }, signals: { ${RUN} } }`, "the id 0x810, which 11 bits"],
    [`Status: { repeat: { count: 2 }, ${VOLTS} }`, "can hold cells, their temperatures and faults"],
    ["Status: { repeat: { count: 17 } }, Cells: {}", "0x110 is read as Status already"],
  ])("refuses %s", (messages, cause) => {
    expect(() => profileOf(messages)).toThrow(cause);
  });
});

describe("a split field", () => {
  const current = (settings) =>
    profileOf(`Status: { signals: { Low: { quantity: currentA, ${settings} } } }`);

  it("is joined, with the sign of its highest part", () => {
    const profile = current("highBits: [Middle, High], notAvailable: 0x8000");
    const amps = ["003401 20", "00FF0F F0", "000008 00"].map((hex) =>
      read(profile, `100#${hex.replace(" ", "")}`),
    );
    expect(amps.map((found) => found["currentA 0"])).toEqual([0x1234 / 10, -0.1, undefined]);
    expect(new FrameChecker(profile).check(frameFrom("100#003401"))).toBe("short");
  });

  it("takes its sign from another signal", () => {
    const profile = current("highBits: Middle, negativeWhen: { Out: 1 }");
    const amps = ["0000001001", "0000001000", "0000000001"].map(
      (hex) => read(profile, `100#${hex}`)["currentA 0"],
    );
    expect(amps).toEqual([-25.6, 25.6, 0]);
  });

  it.each([
    ["highBits: Hihg", "highBits: message Status has no signal Hihg"],
    ["highBits: Low", "names a part twice"],
    ["highBits: [Warm, Coolant]", "Warm and Coolant are never in the same frame"],
    ["highBits: Middle, notAvailable: 0x1000", "no raw value of the 12-bit signal Low"],
    ["negativeWhen: { Warm: 1 }", "Warm is not in every frame that holds Low"],
    ["negativeWhen: { Out: 1 }, magnitude: true", "not for a flag or a magnitude"],
  ])("refuses %s", (settings, cause) => {
    expect(() => current(settings)).toThrow(cause);
  });
});

describe("a sensor that is only shown", () => {
  const replayAs = (settings) => {
    const signals = `Volts: { quantity: packVoltageV }, Warm: { quantity: temperatureC, index: 0 }, Coolant: { ${settings} }`;
    const { packWith } = ownProfile(
      DBC,
      `${PACK}messages: { Status: { periodS: 0.1, signals: { ${signals} } } }`,
    );
    return replayed(packWith(), "100#340000000019", "100#34000000025A");
  };

  it("raises nothing at a heat that would trip a cell", async () => {
    const report = await replayAs("quantity: temperatureOtherC, name: coolant inlet");
    expect(report).toMatchObject({
      temperatureC: { max: 25 },
      otherSensorsC: { "coolant inlet": { max: 90 } },
      faults: [],
    });
    const { faults } = await replayAs("quantity: temperatureC, index: 1");
    expect(faults.map(({ severity }) => severity)).toContain("critical");
  });

  it("needs a name of its own", () => {
    const signals =
      "Warm: { quantity: temperatureOtherC }, Coolant: { quantity: temperatureOtherC, name: Warm }";
    expect(() => profileOf(`Status: { signals: { ${signals} } }`)).toThrow("two sensors are called Warm");
  });
});
