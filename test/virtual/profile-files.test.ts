import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { FrameChecker, loadProfile, profileNames, QUANTITIES, QuantityReader } from "@cellwarden/can/profile";
import { InputError } from "@cellwarden/input";
import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { scratchFolder } from "../support/command.ts";
import { ROOT } from "../support/needs.ts";

const DBC = `BO_ 801 Pack: 12 N
 SG_ Amps : 0|16@1- (0.1,0) [0|0] "A" N
 SG_ Group : 16|8@1+ (1,0) [0|0] "" N
 SG_ Cell : 24|16@1+ (1,0) [0|0] "mV" N
 SG_ Page M : 40|4@1+ (1,0) [0|0] "" N
 SG_ Invalid : 44|1@1+ (1,0) [0|0] "" N
 SG_ Fahrenheit m0 : 48|8@1+ (1,0) [0|0] "" N
 SG_ Loop m1 : 56|8@1+ (1,0) [0|0] "" N
 SG_ Counter : 64|4@1+ (1,0) [0|0] "" N
 SG_ Crc : 72|8@1+ (1,0) [0|0] "" N`;

const GUARDS = "periodS: 0.1, crc: { signal: Crc, polynomial: 0x1d, bytes: [0, 8] }";
const SIGNALS = `signals: {
  Amps: { quantity: currentA, sign: -1, notAvailable: 0x8000, range: [-500, 500] },
  Cell: { quantity: cellVoltageV, scale: 0.001, index: { signal: Group, stride: 3, offset: -1 }, notAvailableWhen: { Invalid: 1 } },
  Fahrenheit: { quantity: temperatureC, index: 2, scale: 0.5, offset: -16 },
  Loop: { quantity: interlockClosed, closedWhen: [2, 3], settleS: 0.5 } }`;

function load(yaml: string, dbc = DBC, folder = scratchFolder()) {
  writeFileSync(join(folder, "own.dbc"), dbc);
  writeFileSync(join(folder, "own.yaml"), yaml);
  return loadProfile(join(folder, "own.yaml"));
}

const yamlFor = (settings: string) =>
  `version: 1\ndbc: own.dbc\nmessages:\n  Pack: { ${settings.replaceAll("\n", "\n    ")} }`;
const frameOf = (data, timeS = 0) => ({ id: 801, extended: false, timeS, data });

function readings(reader, frame) {
  const found = {};
  reader.read(frame, (quantity, value, index) => Object.assign(found, { [`${quantity} ${index}`]: value }));
  return found;
}

describe("profile files", () => {
  it("ship without warnings", () => {
    expect(profileNames()).toEqual(expect.arrayContaining(["bmw-i3", "nissan-leaf", "tesla-model3"]));
    for (const name of profileNames()) expect(loadProfile(name)).toMatchObject({ name, warnings: [] });
    expect(() => loadProfile("leaf")).toThrow(/no profile leaf; .*nissan-leaf/);
    expect(() => loadProfile("pack.dbc")).toThrow("a profile is a YAML file that names a DBC");
  });

  it("work as the guide shows", () => {
    const guide = readFileSync(join(ROOT, "docs/profiles.md"), "utf8");
    const block = (language) => guide.split(`\`\`\`${language}\n`)[1].split("```")[0];
    const profile = load(block("yaml").replace("my-pack.dbc", "own.dbc"), block("dbc"));
    const [, id, hex] = /`([\dA-F]{3})#([\dA-F]+)`/.exec(guide);
    const frame = { ...frameOf(Buffer.from(hex, "hex")), id: Number.parseInt(id, 16) };
    expect(new FrameChecker(profile).check(frame)).toBe("good");
    expect(readings(new QuantityReader(profile, QUANTITIES), frame)).toEqual({
      "packVoltageV 0": 52.8,
      "currentA 0": -12.5,
      "reportedSocPercent 0": 80,
    });
  });

  it.each([
    ["signals: { Amp: { quantity: currentA } }", "signals.Amp: message Pack has no signal Amp; it has Amps,"],
    ["signals: { Amps: { quantity: amps } }", "signals.Amps.quantity: Invalid option"],
    ["signals: { Cell: { quantity: cellVoltageV } }", "signals.Cell.index: needed"],
    ["signals: { Group: { quantity: currentA, notAvailable: 511.5 } }", "511.5 is no raw value"],
    ["signals: { Amps: { quantity: currentA, range: [5, 1] } }", "the lower end must come first"],
    ["crc: { signal: Crc }", "crc.polynomial: needed"],
    ["crc: { signal: Counter, method: xor }", "Counter must fill one byte"],
    ["crc: { signal: Crc, method: xor, bytes: [0, 12] }", "bytes 0 to 11"],
    ["crc: { signal: Crc, method: crc16, polynomial: 0x1021 }", "Crc must fill two bytes"],
    ["crc: { signal: Crc, polynomial: 0x131 }", "crc.polynomial: must fit the 8 bits"],
    ["crc: { signal: Crc, method: sum, reflected: true }", "crc.reflected: only for"],
    ["crc: { signal: Crc, method: sum, padding: 5 }", "crc.padding: expected a list of bytes"],
    ["counter: { signal: Counter }", "needs a periodS"],
    ["periodS: 1, counter: { signal: Counter, modulus: 17 }", "only 16 values"],
    ["periodS: 1, counter: { signal: Loop }", "not multiplexed"],
    ["period: 1", "period: unknown key"],
  ])("name the line and cause for %s", (settings, cause) => {
    expect(() => load(yamlFor(settings))).toThrow(new RegExp(`own.yaml:4: messages.Pack.*${cause}`));
  });

  it("name a wrong version, DBC or message", () => {
    const edited = (from, to) => () => load(yamlFor("").replace(from, to));
    expect(edited("1", "2")).toThrow("own.yaml:1: version: must be 1");
    expect(edited("own", "gone")).toThrow("own.yaml:2: dbc: there is no file");
    expect(edited("Pack", "pack")).toThrow(
      "own.yaml:4: messages.pack: the DBC has no such message; it has Pack",
    );
  });

  it("fail only with input errors when damaged", async () => {
    const folder = scratchFolder();
    const words = yamlFor(`${GUARDS}, counter: { signal: Counter }, ${SIGNALS}`).split(/(\w[\w.]*)/);
    const word = fc.constantFrom(...words, "-1", "1e99", ".nan", "null", "[]", "__proto__");
    const property = fc.property(fc.nat(words.length), word, fc.uint8Array(), (at, other, data) => {
      try {
        const profile = load(words.toSpliced(at, 1, other).join(""), DBC, folder);
        new FrameChecker(profile).check(frameOf(data));
        for (const value of Object.values(readings(new QuantityReader(profile, QUANTITIES), frameOf(data)))) {
          expect(value).not.toBeNaN();
        }
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

describe("QuantityReader", () => {
  function rig(wanted = QUANTITIES) {
    const profile = load(yamlFor(SIGNALS));
    const reader = new QuantityReader(profile, wanted);
    const { message } = profile.messages[0];
    return { reader, read: (values, timeS) => readings(reader, frameOf(message.encode(values), timeS)) };
  }

  it("applies sign, scale, offset and index", () => {
    expect(rig().read({ Amps: 77.1, Group: 2, Cell: 3301, Fahrenheit: 80 })).toEqual({
      "currentA 0": -77.1,
      "cellVoltageV 5": 3.301,
      "temperatureC 2": 24,
    });
    expect(rig(["currentA"]).read({ Group: 1 })).toEqual({ "currentA 0": 0 });
  });

  it("gives no number for a code, a flagged value or an implausible one", () => {
    const { read } = rig(["currentA", "cellVoltageV"]);
    const nothing = { "currentA 0": undefined, "cellVoltageV 2": undefined };
    for (const Amps of [-3276.8, 500.1]) expect(read({ Amps, Group: 1, Invalid: 1 })).toStrictEqual(nothing);
  });

  it("counts an unknown page and an impossible index", () => {
    const { reader, read } = rig(["cellVoltageV", "temperatureC"]);
    expect(read({ Page: 9, Group: 0 })).toEqual({});
    expect(read({ Page: 9, Group: 1 })).toEqual({ "cellVoltageV 2": 0 });
    expect(read({ Page: 0, Group: 0 })).toEqual({ "temperatureC 2": -16 });
    expect(reader.counts.unknownMultiplexers).toBe(3);
  });

  it("lets a signal settle each time that its sender wakes", () => {
    const { read } = rig(["interlockClosed"]);
    const loopAt = (timeS, Loop) => read({ Page: 1, Loop }, timeS)["interlockClosed 0"];
    const states = [loopAt(7, 0), loopAt(7.6, 3), loopAt(7.7, 0), loopAt(20, 0), loopAt(20.6, 0)];
    expect(states).toEqual([undefined, 1, 0, undefined, 0]);
  });
});

describe("FrameChecker", () => {
  // The check values of the CRC catalogue, for the text "123456789".
  it.each([
    ["polynomial: 0x07", 0xf4],
    ["polynomial: 0x1d, initial: 0xff, finalXor: 0xff", 0x4b],
    ["polynomial: 0x2f, initial: 0xff, finalXor: 0xff", 0xdf],
    ["polynomial: 0x31, reflected: true", 0xa1],
    ["polynomial: 0x07, initial: 0xff, reflected: true", 0xd0],
    ["polynomial: 0x1d, initial: 0xff, reflected: true", 0x97],
    ["method: xor", 0x31],
    ["method: sum", 0xdd],
    ["method: sum, includeId: true", (0xdd + 0x21 + 0x03) & 0xff],
  ])("computes %s", (settings, expected) => {
    const data = Buffer.from("123456789?");
    load(yamlFor(`crc: { signal: Crc, bytes: [0, 9], ${settings} }`)).messages[0].seal(data, 0);
    expect(data[9]).toBe(expected);
  });

  it.each([
    ["method: crc16, polynomial: 0x1021, initial: 0xffff", 0x29b1],
    ["method: crc16, polynomial: 0x1021, initial: 0xffff, finalXor: 0xffff", 0xd64e],
    ["method: crc16, polynomial: 0x8005, initial: 0xffff, reflected: true", 0x4b37],
    ["method: crc16, polynomial: 0x3d65, finalXor: 0xffff, reflected: true", 0xea82],
    ["method: crc16, polynomial: 0x1021, initial: 0xb2aa, reflected: true", 0x63d0],
    ["method: sum16", 0x1dd],
  ])("computes %s in either byte order, and with padding", (settings, expected) => {
    const sealed = (layout, more = "bytes: [0, 10]", text = "123456789??") => {
      const data = Buffer.from(text);
      const profile = load(
        yamlFor(`crc: { signal: Crc, ${settings}, ${more} }`),
        DBC.replace("72|8@1", layout),
      );
      profile.messages[0].seal(data, 0);
      const checker = new FrameChecker(profile);
      const damaged = Uint8Array.from(data).with(10, data[10] ^ 1);
      expect([data, damaged].map((each) => checker.check(frameOf(each)))).toEqual(["good", "bad-crc"]);
      return data;
    };
    expect(sealed("72|16@1").readUint16LE(9)).toBe(expected);
    expect(sealed("79|16@0").readUint16BE(9)).toBe(expected);
    expect(sealed("72|16@1", "bytes: [0, 6], padding: [0x38, 0x39]", "1234567....").readUint16LE(9)).toBe(
      expected,
    );
  });

  it("feeds the id before the data, low byte first", () => {
    const data = Buffer.from("3456789...");
    const settings = "crc: { signal: Crc, polynomial: 0x07, bytes: [0, 6], includeId: true }";
    load(yamlFor(settings), DBC.replace("801", String(2 ** 31 + 0x3231))).messages[0].seal(data, 0);
    expect(data[9]).toBe(0xf4);
  });

  function rig(modulus) {
    const profile = load(yamlFor(`${GUARDS}, counter: { signal: Counter, modulus: ${modulus} }`));
    const sealed = (counter) => {
      const data = new Uint8Array(10);
      profile.messages[0].seal(data, counter);
      return data;
    };
    return { checker: new FrameChecker(profile), sealed };
  }

  // Each character is one period: a counter or silence. Below it, whether the frame is used.
  it.each([
    ["wraps", 4, "230123", "++++++", 0],
    ["counts gaps", 4, "0 2  1", "+ +  +", 3],
    ["takes three lost frames", 4, "01   12", "++   ++", 3],
    ["refuses a repeat", 4, "0112", "++-+", 0],
    ["refuses old frames", 16, "4565437", "+++---+", 0],
    ["takes a restart", 16, "012    01", "+++    ++", 13],
    ["refuses a frozen sender", 16, "0111111111", "++--------", 0],
    ["refuses it after a pause", 16, "011     11", "++-     --", 0],
    ["refuses a slow frozen sender", 16, "1    1    1    1", "+    +    -    -", 15],
  ])("%s", (_, modulus, counters, expected, lostFrames) => {
    const { checker, sealed } = rig(modulus);
    const marks = [...counters].map((counter, period) => {
      if (counter === " ") return " ";
      return { good: "+", repeated: "-" }[checker.check(frameOf(sealed(Number(counter)), period * 0.099))];
    });
    expect(marks.join("")).toBe(expected);
    expect(checker.counts).toMatchObject({ lostFrames, counterErrors: expected.split("-").length - 1 });
  });

  it("refuses damaged frames, and passes those that are not its own", () => {
    const { checker, sealed } = rig(16);
    const frames = [
      frameOf(sealed(1).with(0, 1)),
      frameOf(sealed(1).subarray(0, 9)),
      { ...frameOf(new Uint8Array(0)), remote: true },
      { ...frameOf(new Uint8Array(0)), extended: true },
    ];
    expect(frames.map((frame) => checker.check(frame))).toEqual(["bad-crc", "short", "good", "good"]);
    expect(checker.counts).toEqual({ crcErrors: 1, counterErrors: 0, lostFrames: 0, shortFrames: 1 });
  });

  it("calls a frame short only if it lacks a signal of its own page", () => {
    const checker = new FrameChecker(load(yamlFor(SIGNALS)));
    const verdicts = [0, 1].map((page) => checker.check(frameOf(Uint8Array.of(0, 0, 0, 0, 0, page, 0))));
    expect(verdicts).toEqual(["good", "short"]);
  });
});
