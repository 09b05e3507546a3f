import { UsageHour } from "@cellwarden/proto";
import { expect, it } from "vitest";
import { runTimeS } from "./run-time.ts";
import { calendarOf, daysOf, noThroughput, withPresentHour } from "./usage.ts";

const hoursFrom = (time: string, count: number) =>
  Array.from({ length: count }, (_, at) =>
    UsageHour.create({
      unixS: Date.parse(time) / 1000 + 3600 * at,
      throughput: { ...noThroughput(), energyOutWh: 1 },
    }),
  );

it("adds up days in a time zone, also the one that has 23 hours", () => {
  const days = daysOf(hoursFrom("2030-03-29T23:00Z", 48), calendarOf("Europe/Paris"));
  expect(days.map(({ date, energyOutWh }) => [date, energyOutWh])).toEqual([
    ["2030-03-30", 24],
    ["2030-03-31", 23],
    ["2030-04-01", 1],
  ]);
});

it("counts the present hour once", () => {
  const [first, second] = hoursFrom("2030-01-01T00:00Z", 2);
  expect(withPresentHour([first], second)).toEqual([first, second]);
  expect(withPresentHour([first, second], second)).toEqual([first, second]);
});

it.each([
  ["on float", { flow: "at-rest", currentA: 1 }, 7200],
  [
    "just after the mains fail, while the mean load is still low",
    { currentA: -400, timeToEmptyS: 20_000 },
    3600,
  ],
  ["in a lull of the load", { currentA: -100, timeToEmptyS: 3000 }, 3000],
  ["with no usable charge known", { currentA: -100, usableAh: undefined }, undefined],
])("gives the run time %s", (_, known, seconds) => {
  expect(runTimeS({ flow: "discharging", usableAh: 400, ...known }, 200)).toBe(seconds);
});
