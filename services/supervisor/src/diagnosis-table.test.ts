import { readFileSync } from "node:fs";
import { loadPack } from "@cellwarden/config";
import { assetPath } from "@cellwarden/input";
import { expect, test } from "vitest";
import { DIAGNOSES, diagnosisPage, diagnosisRows } from "./index.ts";

test("the manual's table is the one in the code (`npm run docs` writes it anew)", () => {
  expect(diagnosisPage(loadPack("ev"))).toBe(readFileSync(assetPath("docs/diagnoses.md"), "utf8"));
});

test("numbers rise and fit the ActiveFaults frames, and no code is used twice", () => {
  const numbers = DIAGNOSES.map(({ number }) => number);
  expect(numbers).toEqual([...new Set(numbers)].sort((a, b) => a - b));
  expect(numbers.at(-1)).toBeLessThan(3 * 48);
  expect(new Set(DIAGNOSES.map(({ code }) => code)).size).toBe(DIAGNOSES.length);
});

test("in monitor mode nothing reacts, a slow scan stretches the debounce, and only dangers stay critical", () => {
  const rows = diagnosisRows(loadPack("ups"));
  expect(new Set(rows.map(({ reaction }) => reaction))).toEqual(new Set(["none"]));
  expect(rows.find(({ code }) => code === "cell-overvoltage")).toMatchObject({
    severity: "critical",
    debounceS: 2,
    reactsWithinS: 3.1,
  });
  const muted = rows
    .filter(({ severity }, at) => severity !== DIAGNOSES[at].severity)
    .map(({ code }) => code);
  expect(muted).toEqual(
    expect.arrayContaining(["interlock-open", "cells-stale", "bus-off", "saved-state-lost"]),
  );
});
