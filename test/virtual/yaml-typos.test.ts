import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadProfile } from "@cellwarden/can/profile";
import { loadGateway, loadPack, packPath, readPackFile } from "@cellwarden/config";
import { InputError, readYaml } from "@cellwarden/input";
import { loadScenarios } from "@cellwarden/scenarios";
import { describe, expect, test } from "vitest";
import { profileSchema } from "../../packages/can/src/profile/schema.ts";
import { scratchFolder } from "../support/command.ts";

function save(text, name = "file.yaml", folder = scratchFolder()) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const HEAD = "id: barn\ncells: { chemistry: lfp, inSeries: 8, capacityAh: 50 }\n";
const inBraces = (more) => `${HEAD}limits: { chargeCurrentA: 20, dischargeCurrentA: 30, ${more} }\n`;
const inBlock = (more) => `${HEAD}limits:\n  chargeCurrentA: 20\n  dischargeCurrentA: 30\n${more}\n`;

function isNamed(file) {
  try {
    return loadPack(file).warnings.length > 0;
  } catch (error) {
    return error instanceof InputError;
  }
}

describe("a pack file", () => {
  test.each([
    [inBraces("cellMaxV:3.66"), ":3: cellMaxV: a space is missing after the colon"],
    [inBraces("cellMaxV 3.66"), ":3: cellMaxV 3.66: expected a colon and a value"],
    [inBraces("cellMaxV"), ":3: cellMaxV: expected a colon and a value"],
    [
      inBraces("cellDeadV: 2,1"),
      ":3: cellDeadV: the comma splits 2,1 in two; write a decimal comma as a point",
    ],
    [inBraces("cellDeadV: 2, 1"), ":3: cellDeadV: the comma splits 2,1"],
    [inBraces("shortCircuitA: 1,200"), ":3: shortCircuitA: the comma splits 1,200"],
    [inBraces("cellMaxV:\u00a03.66"), ":3: this line has a no-break space (U+00A0)"],
    [inBraces("__proto__: { cellMaxV: 3.66 }"), ":3: __proto__: unknown key"],
    [inBraces("[cellMaxV]: 3.66"), ":3: a key must be plain text"],
    [inBlock("  cellMaxV: !3.66"), ":6: a value that starts with ! needs quotes"],
    [inBlock("  cellMaxV:3.66"), ":6: cellMaxV: a space is missing after the colon"],
    [inBlock("  cellMaxV: 3,66"), ":6: limits.cellMaxV: 3,66 is no number; write a decimal comma as a point"],
    [inBlock("  shortCircuitA: 1\u202f200"), ":6: limits.shortCircuitA: has a no-break space (U+202F)"],
    [inBlock("\u00a0\u00a0cellMaxV: 3.66"), ":6: this line has a no-break space"],
    [inBlock("  cellMaxV:\u00a03.66"), ":6: this line has a no-break space"],
    [inBlock("  cellMaxV: 3.66\u200b"), ":6: this line has an unusual space (U+200B)"],
    [inBlock("name: Barn\n  cellMaxV:3.66"), ":6: cellMaxV: a space is missing"],
    [inBlock("timing: !!set { a }"), ":6: a value that starts with !"],
    [inBlock("impedance: { spectrumHz: [1,000] }"), /:6: impedance.spectrumHz.1: .*; if 1,000 is one number/],
    [`%YAML 1.1\n---\n${inBlock("  chargeMaxC: 050")}`, ":8: 050 would be read as 40"],
  ])("names the typo in %j", (text, message) => expect(() => loadPack(save(text))).toThrow(message));

  // Version 1 took these, so they still open.
  test.each([
    [inBraces("cellMaxV: "), "limits.cellMaxV: has no value"],
    [inBraces("celMaxV: null"), "limits.celMaxV: unknown key"],
    [inBlock("  cellMaxV:"), "limits.cellMaxV: has no value"],
    [inBlock("  cellMaxV: #3.66"), "limits.cellMaxV: has no value"],
    [inBlock("  cellMaxV: &3.66"), "limits.cellMaxV: has no value"],
    [inBlock("timing: { leaseS: }"), "timing.leaseS: has no value"],
    [inBlock("thermal: { hotSpotC: }"), "thermal.hotSpotC: has no value"],
    [inBlock("thermal: { ntc: { fixedOhm: } }"), "thermal.ntc.fixedOhm: has no value"],
    [inBlock("balancing: { currentA: }"), "balancing.currentA: has no value"],
    [
      inBlock("impedance: { cells: { 3: { faultPercent: } } }"),
      "impedance.cells.3.faultPercent: has no value",
    ],
    [inBlock("limitz:"), "limitz: unknown key"],
  ])("opens with a warning about %j", (text, message) => {
    const { warnings, limits } = loadPack(save(text));
    expect(warnings).toEqual([expect.stringContaining(`file.yaml: ${message}`)]);
    expect(limits).toEqual(loadPack(save(inBlock(""))).limits);
  });

  test.each([
    "balancing:\nthermal:\n  ntc:\nmodbus:\nsite:",
    "  cellMaxV: null",
    "name: 48\u00a0V barn # pasted\u00a0\u00a0text",
    "impedance: { spectrumHz: [1,10,70] }",
    "nats:\n  servers:",
  ])("still reads %j", (more) => {
    const { limits } = loadPack(save(inBlock("")));
    expect(loadPack(save(inBlock(more)))).toMatchObject({ limits, warnings: [] });
  });

  test.each([
    ["interface:\nname:\nmode:\nprofile:\nversion:", ""],
    ["grpc: { port:, tls: }\nrecorder: { keep: { cells: { days: } } }", ""],
    ["soc: { model:, enabled:, restS: }\nsimulation: { seed:, load: }", ""],
    ["thermal: { heater:, ntc: { groundChannel: } }\nimpedance: { intervalHours: }", ""],
    ["  cellMaxV: !!null", ""],
    ["impedance: { spectrumHz: [2,5, 70] }", "impedance: { spectrumHz: [2, 5, 70] }"],
    ["impedance: { spectrumHz: [1,170] }", "impedance: { spectrumHz: [1, 170] }"],
    ["thermal: { excluded: [01,02] }", "thermal: { excluded: [1, 2] }"],
    ["thermal: { excluded: !!python/tuple [1] }", "thermal: { excluded: [1] }"],
    ["name: ! 'Barn: north'", "name: 'Barn: north'"],
    ["name: Barn\n  rack:3", "name: Barn rack:3"],
    ["soc: { &on enabled: false }\nimpedance: { *on : false }", "soc: { enabled: false }"],
  ])("reads %j as %j", (terse, plain) => {
    const read = (more) => {
      const { pack, settings } = readPackFile(save(inBlock(more)));
      return { ...pack, ...settings, file: undefined, source: undefined, profile: pack.profile.name };
    };
    expect(read(terse)).toEqual(read(plain));
  });

  test("may be compact JSON", () => {
    const keys = { ...loadPack(save(inBlock(""))).source, impedance: { spectrumHz: [2, 5] } };
    expect(loadPack(save(JSON.stringify(keys))).impedance.spectrumHz).toEqual([2, 5]);
  });

  test.each(["ev", "ess", "ups"])(
    "no slip in a number of %s passes in silence, but for an empty one that is no limit",
    (name) => {
      const text = readFileSync(packPath(name), "utf8").replace(/#.*/g, "");
      const folder = scratchFolder();
      const numbers = [...text.matchAll(/: (-?[\d.]+)(?=[,\s])/g)];
      expect(numbers.length).toBeGreaterThan(5);
      for (const { 0: whole, 1: number, index } of numbers) {
        const withComma = number.includes(".") ? number.replace(".", ",") : `${number},5`;
        const mayBeEmpty = /(version|perModule|groundChannel|fixedTolerancePercent|simulation.*)$/.test(
          text.slice(0, index),
        );
        for (const slip of [
          `:${number}`,
          ...(mayBeEmpty ? [] : [": "]),
          ` ${number}`,
          `: ${withComma}`,
          `:\u00a0${number}`,
        ]) {
          const file = save(text.slice(0, index) + slip + text.slice(index + whole.length), "a.yaml", folder);
          expect(isNamed(file), `${slip} at ${index}`).toBe(true);
        }
      }
    },
  );
});

test.each([
  ["grpc: { port:50052 }", ":2: port: a space is missing"],
  ["recoder:", ":2: recoder: unknown key"],
])("a gateway file names the typo in %j", (text, message) => {
  expect(() => loadGateway([save(`packs: [ev]\n${text}\n`)])).toThrow(message);
});

describe("a scenario's override", () => {
  const load = (override) =>
    loadScenarios(save(`override: ${override}\nscenarios: [{ name: a, steps: [{ atS: 1 }] }]`))[0].load()
      .pack;

  test.each([
    ["{ limits: { cellMaxV: } }", "override.limits.cellMaxV: has no value"],
    ["{ limits: { celMaxV: null } }", "override.limits.celMaxV: unknown key"],
  ])("warns of %s", (override, message) => {
    expect(load(override).warnings).toEqual([expect.stringContaining(message)]);
  });

  test("is refused for a decimal comma", () => {
    expect(() => load("{ limits: { cellMaxV: 4,25 } }")).toThrow(
      "file.yaml:1: cellMaxV: the comma splits 4,25",
    );
  });

  test("takes a key out with null", () => {
    expect(load("{}").simulation.load).not.toBe("idle");
    expect(load("{ simulation: { load: null } }").simulation.load).toBe("idle");
    expect(load("{ simulation: null }").simulation.load).toBe("idle");
  });
});

describe("a profile", () => {
  function profile(mapping, pack = "") {
    const folder = scratchFolder();
    save('BO_ 1 Pack: 2 X\n SG_ Volts : 0|16@1+ (0.1,0) [0|0] "V" X\n', "a.dbc", folder);
    const signals = `{ Volts: { quantity: packVoltageV, ${mapping} } }`;
    return save(
      `version: 1\ndbc: a.dbc\nmessages: { Pack: { signals: ${signals} } }\npack: ${pack}`,
      "a.yaml",
      folder,
    );
  }

  test.each([
    ["scale: 1,5", "", ":3: scale: the comma splits 1,5"],
    ["scale: ", "", "Volts.scale: has no value"],
    ["range: [2,5, 4,2]", "", /range: .*; if 2,5 is one number/],
    ["scale: 1", "[{ limits: { cellMaxV: 3.66 } }]", ":4: pack: expected keys"],
  ])("names the typo in %s %s", (mapping, pack, message) => {
    expect(() => loadProfile(profile(mapping, pack))).toThrow(message);
  });

  test.each([
    ["range: [0,500]", { range: [0, 500] }],
    ["range: [10,500]", { range: [10, 500] }],
    ["notAvailable: [254,255]", { notAvailable: [254, 255] }],
  ])("reads the tight list in %s", (mapping, values) => {
    const file = profile(mapping, "[]");
    expect(loadProfile(file).messages).toHaveLength(1);
    expect(readYaml(file, profileSchema).messages.Pack.signals.Volts).toMatchObject(values);
  });

  test("is warned of an empty limit in its pack", () => {
    const file = save(inBlock(`profile: ${profile("scale: 1", "{ limits: { cellMaxV: } }")}`));
    expect(loadPack(file).warnings).toEqual([
      expect.stringContaining("a.yaml: pack.limits.cellMaxV: has no value"),
    ]);
  });
});
