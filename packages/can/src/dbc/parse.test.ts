import { InputError } from "@cellwarden/input";
import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { loadDbc, parseDbc } from "./index.ts";

const signal = (name, layout = "0|8@1+") => ` SG_ ${name} : ${layout} (1,0) [0|0] "" Vector__XXX`;
const parse = (...lines) => parseDbc(lines.join("\n"), "pack.dbc");
const outline = ({ messages }) =>
  messages.map(({ name, signals }) => `${name}(${signals.map((each) => each.name)})`).join(" ");

const TIDY = `VERSION ""
NS_ :
  CM_
  BA_DEF_
  VAL_
  BU_SG_REL_
BS_: 500 : 12,34
BU_: Bms Charger
VAL_TABLE_ Modes 0 "Off" 1 "On" ;
BO_ 2147483905 Pack: 12 Bms
 SG_ Page M : 0|4@1+ (1,0) [0|0] "" Charger
 SG_ Mode m1M : 4|4@1+ (1,0) [0|0] "" Charger
 SG_ Power m1 : 15|32@0- (+1E-003,-.5) [-5|5] "kW" Charger,Bms
BO_TX_BU_ 2147483905 : Bms,Charger;
EV_ Key: 0 [0|1] "" 0 1 DUMMY_NODE_VECTOR0 Vector__XXX;
CM_ SG_ 2147483905 Power "Says \\"kW\\"; and
BO_ 5 Quoted: 8 Bms
is only text";
BA_DEF_ BO_ "GenMsgCycleTime" INT 0 1000;
BA_DEF_DEF_ "GenMsgCycleTime" 100;
BA_ "SystemSignalLongSymbol" SG_ 2147483905 Power "PowerAtTheTerminals";
VAL_ 2147483905 Page 2 "a \\"b\\"" -1 "c" ;
VAL_ 2147483905 Mode Modes;
VAL_ Key 0 "Out";
SIG_VALTYPE_ 2147483905 Power : 1;
SG_MUL_VAL_ 2147483905 Power Mode 1-1, 3-5;
`;

describe("parseDbc", () => {
  it("gathers what the statements say", () => {
    const database = parse(TIDY);
    expect(database.warnings).toEqual([]);
    expect(outline(database)).toBe("Pack(Page,Mode,PowerAtTheTerminals)");
    expect(database.find(0x101, false)).toBeUndefined();
    const pack = database.find(0x101, true);
    expect(pack).toMatchObject({ fd: true, length: 12, senders: ["Bms", "Charger"], cycleTimeS: 0.1 });
    expect(pack.signal("PowerAtTheTerminals")).toMatchObject({
      float: true,
      factor: 0.001,
      offset: -0.5,
      minimum: -5,
      unit: "kW",
      receivers: ["Charger", "Bms"],
      comment: 'Says "kW"; and\nBO_ 5 Quoted: 8 Bms\nis only text',
    });
    expect(Object.fromEntries(pack.signal("Page").choices)).toEqual({ 2: 'a "b"', "-1": "c" });
    expect(pack.signal("Mode").choices.get(1)).toBe("On");
  });

  it("takes line breaks anywhere, or nowhere", () => {
    const words = 'BO_ 1 A : 8 N SG_ X : 0|8@1+ (1,0) [0|0] "" N CM_ SG_ 1 X "c" ; VAL_ 1 X 0 "z" ;';
    for (const text of [words, words.replaceAll(" ", "\n").replaceAll("\n:", ":")]) {
      const database = parse(text);
      expect(database.warnings).toEqual([]);
      expect(database.message("A").signal("X")).toMatchObject({ comment: "c", choices: new Map([[0, "z"]]) });
    }
  });

  it.each([
    ['CM_ BO_ 1 "no semicolon"', undefined],
    ['CM_ BO_ 1 "two\nlines, no semicolon"', undefined],
    ['CM_ BO_ 1 "C:\\packs\\";', undefined],
    ['CM_ BO_ 1 "a "quoted" word";', undefined],
    ['CM_ BO_ 2 "comes before its message";', undefined],
    ["// BO_ 3 Off: 8 N", undefined],
    ['CM_ BO_ 1 "a 5" pipe";', "a quotation mark is not closed"],
    ['CM_ BO_ 1 "never closed;', "a quotation mark is not closed"],
    [`#${signal("Off")}`, "unknown statement"],
    [`B0_ 3 Mistyped: 8 N\n${signal("Stray")}`, "unknown statement"],
    [`BO_ x Broken: 8 N\n${signal("Stray")}`, "skipped BO_: expected"],
    [" SG_ Cut : 8|8@1+ (1,", "skipped SG_: expected"],
    [signal("Empty", "8|0@1+"), "has 0 bits"],
    [' SG_ Odd : 8|8@1+ (x,0) [0|0] "" N', "not a number"],
    ['VAL_ 1 Gone 0 "x";', "message A has no signal Gone"],
    ['CM_ BO_ 9 "x";', "no message with id 9"],
    ["SIG_VALTYPE_ 1 X : 1;", "a float has 32 or 64"],
  ])("loses nothing else to %j", (line, warning) => {
    const database = parse("BO_ 1 A: 8 N", signal("X"), line, "BO_ 2 B: 8 N", signal("Y"), 'CM_ "end";');
    expect(outline(database)).toBe("A(X) B(Y)");
    if (warning) expect(database.warnings[0]).toMatch(new RegExp(`^pack.dbc:3: .*${warning}`));
    else expect(database.warnings).toEqual([]);
  });

  it("keeps what strict loaders refuse", () => {
    const database = parse(
      "BO_ 419364865 2_Faults: 1 N",
      signal("0_All"),
      signal("First", "0|1@1+"),
      signal("Beyond", "8|8@1+"),
      "BO_ 3221225472 VECTOR__INDEPENDENT_SIG_MSG: 0 Vector__XXX",
      signal("Parked"),
    );
    expect(database.warnings).toEqual([
      "pack.dbc:1: message 2_Faults has a 29-bit id without the flag for one",
      "pack.dbc:3: signals 0_All and First of 2_Faults overlap",
      "pack.dbc:4: signal Beyond lies beyond the 1 bytes of 2_Faults",
    ]);
    expect(database.messages).toHaveLength(1);
    const message = database.find(419364865, true);
    expect(message.decode(Uint8Array.of(3))).toEqual({ "0_All": 3, First: 1 });
    expect(message.decode(Uint8Array.of(3, 7)).Beyond).toBe(7);
  });

  it("keeps one name on two pages", () => {
    const lines = [signal("Page m"), signal("Cell m0", "8|8@1+"), signal("Cell m1", "16|8@1+")];
    const message = parse("BO_ 1 A: 3 N", ...lines).message("A");
    expect([0, 1].map((page) => message.decode(Uint8Array.of(page, 5, 6)).Cell)).toEqual([5, 6]);
  });

  it("leaves out multiplexers that select each other", () => {
    const loop = ["SG_MUL_VAL_ 1 P Q 0-0;", "SG_MUL_VAL_ 1 Q P 0-0;"];
    const database = parse("BO_ 1 A: 8 N", signal("P m0M"), signal("Q m0M"), signal("X"), ...loop);
    expect(outline(database)).toBe("A(X)");
    expect(database.warnings[0]).toContain("form a loop");
  });

  it("refuses what is no DBC", () => {
    expect(() => parse(" ")).toThrow("pack.dbc: the file is empty");
    expect(() => parse("(1.0) can0 123#00")).toThrow("pack.dbc: this is not a DBC file");
    expect(() => parse(TIDY).message("Nope")).toThrow(InputError);
  });

  it("refuses a file beyond its limits, and bounds its warnings", () => {
    expect(() => loadDbc("/dev/zero")).toThrow("limit of 32 MiB");
    expect(() => parse("CM_;".repeat(1_000_001))).toThrow("limit of 1000000");
    expect(() => parse("BU_\n".repeat(100_001))).toThrow(/^pack.dbc:100001: .*limit of 100000/);
    expect(() => parse(`BU_: ${"a ".repeat(500_001)}`)).toThrow("limit of 500000 words");
    const { warnings } = parse("BU_:;", "\x1b[2J\n".repeat(300));
    expect(warnings.at(-1)).toBe("pack.dbc: 100 more warnings");
    expect(warnings.join()).not.toContain("\x1b");
  });

  it("survives damaged files", async () => {
    const pieces = TIDY.split(/(?=[\s":;|@(),])/);
    const noise = fc.constantFrom(...pieces, "", "\\", "-1", "64", "1e999", "4294967296", "__proto__");
    const edits = fc.array(fc.tuple(fc.nat(pieces.length), fc.oneof(noise, fc.string())), { maxLength: 8 });
    const property = fc.property(edits, fc.uint8Array({ maxLength: 16 }), (changes, data) => {
      const text = Object.assign([...pieces], Object.fromEntries(changes)).join("");
      for (const message of parse("BU_:", text).messages) {
        const present = message.signals.filter((each) => each.isPresent(data)).map(({ name }) => name);
        expect(new Set(Object.keys(message.decode(data)))).toEqual(new Set(present));
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});
