import { expect, test } from "vitest";
import { alarmFor } from "./alarm.ts";
import { Backlog, backlogSchema } from "./backlog.ts";

const alarm = (id, severity = "warning") =>
  alarmFor(
    { id: "ev", name: "Van", site: "" },
    { id: `${id}`, kind: "raised", severity, summary: "", unixS: 0 },
  );

function holding(...alarms) {
  const backlog = new Backlog();
  for (const each of alarms) backlog.add(each);
  return backlog;
}

/** Every attempt, second by second, as `[time, alarm]`. */
function attempts(backlog, seconds, failureOf = (_alarm) => undefined) {
  const made = [];
  for (let nowS = 0; nowS < seconds; nowS++) {
    for (let next = backlog.next(nowS); next; next = backlog.next(nowS)) {
      const failure = failureOf(next);
      made.push([nowS, next]);
      if (failure) backlog.failed(next, failure, nowS);
      else backlog.delivered(next);
    }
  }
  return made;
}
const times = (made) => made.map(([nowS]) => nowS);

test("a failure is tried again ever more slowly, down to once a minute, and never given up", () => {
  const backlog = holding(alarm(1));
  expect(times(attempts(backlog, 200, () => ({ cause: "down" })))).toEqual([
    0, 1, 3, 7, 15, 31, 63, 123, 183,
  ]);
  expect(backlog.saved.waiting).toHaveLength(1);
});

test.each([
  [120, 120],
  [1e9, 3600],
])("a receiver that asks for %d s gets %d s", (retryAfterS, waitS) => {
  expect(times(attempts(holding(alarm(1)), waitS + 1, () => ({ cause: "429", retryAfterS })))).toEqual([
    0,
    waitS,
  ]);
});

test("twenty go at once, then one in five seconds, and a critical one goes first", () => {
  const made = attempts(
    holding(...Array.from({ length: 22 }, (_, id) => alarm(id)), alarm("fire", "critical")),
    60,
  );
  expect(times(made)).toEqual([...Array(20).fill(0), 5, 10, 15]);
  expect(made.slice(0, 3).map(([, { id }]) => id)).toEqual(["fire", "0", "1"]);
});

test("a full backlog drops its oldest warnings, and says how many, also after a restart", () => {
  const full = holding(alarm("fire", "critical"), ...Array.from({ length: 509 }, (_, id) => alarm(id)));
  const sent = attempts(new Backlog(backlogSchema.parse(JSON.parse(JSON.stringify(full.saved)))), 3000).map(
    ([, each]) => each,
  );
  expect(sent).toHaveLength(501);
  expect(sent.slice(0, 2).map(({ id }) => id)).toEqual(["fire", "10"]);
  expect(sent.at(-1)).toMatchObject({ kind: "lost", detail: expect.stringMatching(/^10 were dropped/) });
});

test("a message that is rejected three times makes way, and so does the notice of that", () => {
  const rejection = ({ id }) => (id === "good" ? undefined : { cause: "400", isRejection: true });
  const made = attempts(holding(alarm("bad"), alarm("good")), 600, rejection);
  expect(made.map(([, { id, kind }]) => (kind === "lost" ? kind : id)).join()).toBe(
    "bad,bad,bad,good,lost,lost,lost",
  );
});
