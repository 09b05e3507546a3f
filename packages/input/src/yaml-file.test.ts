import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { z } from "zod";
import { scratchFolder } from "../../../test/support/command.ts";
import { InputError } from "./input-error.ts";
import { checkData, parseYaml, readYaml } from "./yaml-file.ts";

const SCHEMA = z.strictObject({
  id: z.string(),
  limits: z.strictObject({ maxV: z.number().positive() }),
  sensors: z.array(z.strictObject({ name: z.string() })).default([]),
});
const GOOD = "id: shed\nlimits:\n  maxV: &top 4.2\nsensors:\n  - name: 'a'\n  - { name: \"b\" } # spare\n";
const parse = (text) => parseYaml(text, "pack.yaml", SCHEMA);

test("a file is read however it was saved, up to its limit", () => {
  const file = join(scratchFolder(), "pack.yaml");
  writeFileSync(file, Buffer.from(`\ufeff${GOOD.replaceAll("\n", "\r\n")}`, "utf16le"));
  expect(readYaml(file, SCHEMA)).toEqual({
    id: "shed",
    limits: { maxV: 4.2 },
    sensors: [{ name: "a" }, { name: "b" }],
  });
  writeFileSync(file, GOOD + "#".repeat(2 ** 18));
  expect(() => readYaml(file, SCHEMA)).toThrow("larger than the limit");
});

test.each([
  ["a wrong value", GOOD.replace("4.2", "-1"), /^pack.yaml:3: limits.maxV: /],
  ["a wrong item", GOOD.replace('"b"', "2"), /^pack.yaml:6: sensors.1.name: /],
  ["a missing key", "id: shed\nlimits: {}\n", /^pack.yaml:2: limits.maxV: missing$/],
  ["an unknown key", `${GOOD}colour: red\n`, /^pack.yaml:7: colour: unknown key$/],
  ["a repeated key", `${GOOD}id: barn\n`, /^pack.yaml:7: .*unique/],
  ["a tab", "id: shed\nlimits:\n\tmaxV: 1\n", /^pack.yaml:3: Tabs/],
  ["a list in place of the whole", "- 1\n", /^pack.yaml:1: top level: /],
  ["no content", "# nothing\n", /^pack.yaml: the file is empty$/],
  ["a second document", `${GOOD}---\n${GOOD}`, /^pack.yaml:7: .*one YAML document/],
  ["an alias without an anchor", "id: shed\nlimits: *top\n", /^pack.yaml:2: .*top/],
  ["an alias inside its own anchor", "id: shed\nlimits: &self\n  maxV: *self\n", /^pack.yaml:3: .*self/],
  ["a key that would steer a terminal", `${GOOD}"\\e[2J": 1\n`, /^pack.yaml:7: \?\[2J: unknown key$/],
])("%s is named with its line", (_, text, message) => expect(() => parse(text)).toThrow(message));

test("at most ten problems are listed, and the rest are counted", () => {
  const data = Object.fromEntries(Array.from({ length: 25 }, (_, index) => [`key${index}`, 1]));
  expect(() => checkData(data, "pack.yaml", z.strictObject({}))).toThrow(
    /^(.*unknown key\n){10}pack.yaml: and 15 more/,
  );
});

test.each([
  ["brackets", "[".repeat(100_000)],
  ["dashes", "- ".repeat(100_000)],
  ["question marks", "? ".repeat(100_000)],
  ["indented keys", Array.from({ length: 700 }, (_, depth) => `${" ".repeat(depth)}a:\n`).join("")],
  [
    "indented dashes",
    Array.from({ length: 60 }, (_, row) => `${"  ".repeat(row * 60)}${"- ".repeat(60)}\n`).join(""),
  ],
])("deep nesting by %s is refused", (_, text) => {
  expect(() => parseYaml(text, "deep.yaml", z.unknown())).toThrow(
    /deep.yaml:\d+: nested deeper than the limit of 64/,
  );
});

test("aliases cannot multiply a small file", () => {
  const levels = Array.from({ length: 12 }, (_, at) => `k${at + 1}: &k${at + 1} [${`*k${at},`.repeat(9)}]`);
  expect(() => parseYaml(`k0: &k0 x\n${levels.join("\n")}`, "many.yaml", z.unknown())).toThrow(
    /many.yaml: .*alias/,
  );
  expect(() => parseYaml(`- &a x\n${"- *a\n".repeat(2000)}`, "many.yaml", z.unknown())).toThrow(
    "many.yaml:1002: more than the limit",
  );
});

test("a repeated key is found among thousands", () => {
  const text = Array.from({ length: 5000 }, (_, index) => `k${index}: 1\n`).join("");
  expect(() => parseYaml(`${text}k7: 2\n`, "wide.yaml", z.unknown())).toThrow(/wide.yaml:5001: .*unique/);
});

test("damaged files give data or an input error", () => {
  let state = 1;
  const below = (count) => {
    state = (state * 48_271) % 0x7fff_ffff;
    return state % count;
  };
  const pieces = [
    ..."[]{}:,-?&*!|>'\"#%@\t\n\0 \\",
    "*top",
    "!!binary ",
    "!!set ",
    "<<: ",
    "---\n",
    "__proto__",
    ".nan",
  ];
  const outcomes = { read: 0, refused: 0 };
  for (let round = 0; round < 1000; round++) {
    let text = GOOD;
    for (let edits = 1 + below(4); edits > 0; edits--) {
      const at = below(text.length);
      text = text.slice(0, at) + pieces[below(pieces.length)] + text.slice(at + below(3));
    }
    try {
      parse(text);
      outcomes.read++;
    } catch (error) {
      expect(error, JSON.stringify(text)).toBeInstanceOf(InputError);
      outcomes.refused++;
    }
  }
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(25);
});
