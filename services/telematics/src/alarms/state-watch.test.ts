import { Event, Fault, PackInfo, PackState, SupervisorStatus } from "@cellwarden/proto";
import { expect, test } from "vitest";
import { alarmOfEvent } from "./alarm.ts";
import { StateWatch } from "./state-watch.ts";

const pack = PackInfo.create({ id: "ev", name: "Van" });
const stateWith = (faults, staleParts = []) =>
  PackState.create({ pack, staleParts, supervisor: SupervisorStatus.create({ faults }) });

test("a fault that has shown for five seconds is the very alarm that its event would be", () => {
  const fault = Fault.create({ code: "not-recording", severity: "warning", unixS: 1.5e9 });
  const watch = new StateWatch();
  expect([0, 4.9, 5].map((nowS) => watch.look(stateWith([fault]), nowS))).toEqual([
    [],
    [],
    [alarmOfEvent(pack, Event.create({ kind: "fault-raised", fault }))],
  ]);
});

test.each([stateWith([], ["supervisor"]), PackState.create({ pack })])(
  "a supervisor that is not heard for 30 s is an alarm until it is back",
  (silent) => {
    const watch = new StateWatch();
    const steps = [
      [silent, 0],
      [stateWith([]), 20],
      [silent, 21],
      [silent, 50],
      [silent, 51],
      [stateWith([]), 60],
      [stateWith([]), 61],
    ];
    const seen = steps.map(([state, nowS]) =>
      watch
        .look(state, nowS)
        .map(({ kind, code }) => `${kind} ${code}`)
        .join(),
    );
    expect(seen).toEqual(["", "", "", "", "raised supervisor-silent", "ended supervisor-silent", ""]);
  },
);
