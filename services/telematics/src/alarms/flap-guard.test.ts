import { expect, test } from "vitest";
import { alarmFor } from "./alarm.ts";
import { FlapGuard, flapsSchema } from "./flap-guard.ts";

const alarm = (kind, unixS, code = "cell-full") =>
  alarmFor(
    { id: "ev", name: "Van", site: "" },
    { id: `${unixS}`, kind, code, severity: "warning", summary: "", unixS },
  );

/** Raised every `periodS` until `untilS`, and ended a second later. The guard is restarted all the time. */
function flap(periodS, untilS) {
  let guard = new FlapGuard();
  const sent = [];
  for (let unixS = 0; unixS < untilS + 1300; unixS++) {
    const kind = ["raised", "ended"][unixS % periodS];
    if (kind && unixS < untilS) sent.push(...guard.pass(alarm(kind, unixS)));
    sent.push(...guard.due(unixS));
    guard = new FlapGuard(flapsSchema.parse(JSON.parse(JSON.stringify(guard.saved))));
  }
  return { sent, guard };
}

test("a fault that comes every two minutes is sent each time", () => {
  expect(flap(120, 3600).sent).toHaveLength(60);
});

test("an hour of flapping is a few messages, which count every raise and end on the true state", () => {
  const { sent, guard } = flap(4, 3600);
  expect(sent).toHaveLength(16);
  expect(sent.slice(10).reduce((sum, { repeats }) => sum + repeats, 5)).toBe(900);
  expect(sent.at(-1).kind).toBe("ended");
  expect(guard.saved).toEqual({});
});

test("one fault's flapping holds back no other, and a clock that steps back ends the hold", () => {
  const guard = new FlapGuard();
  const passed = Array.from({ length: 7 }, (_, at) => guard.pass(alarm("raised", 9000 + at)).length);
  expect(passed).toEqual([1, 1, 1, 1, 1, 0, 0]);
  expect(guard.pass(alarm("raised", 9008, "thermal-runaway"))).toHaveLength(1);
  expect(guard.due(10)).toMatchObject([{ kind: "raised", repeats: 2 }]);
});
