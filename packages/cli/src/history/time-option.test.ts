import { expect, test } from "vitest";
import { unixTime, wholeSeconds } from "./time-option.ts";

test("times are in UTC unless they say otherwise", () => {
  const times = ["2030-01-01", "2030-01-01 00:00", "2030-01-01T02:00:00+02:00", "1893456000"];
  expect(times.map(unixTime)).toEqual(times.map(() => 1_893_456_000));
  expect(unixTime("1d") - unixTime("2d")).toBeCloseTo(86_400, -2);
  for (const bad of ["2030-02-30", "2030", "yesterday", "", "2030-01-01T25:00"])
    expect(() => unixTime(bad)).toThrow();
});

test("a step is whole seconds", () => {
  expect(["10", "1.5m", "1d"].map(wholeSeconds)).toEqual([10, 90, 86_400]);
  for (const bad of ["0", "0.5s", "-1", "x"]) expect(() => wholeSeconds(bad)).toThrow();
});
