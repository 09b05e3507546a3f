import { expect, test } from "vitest";
import { RestrictCommands } from "./restrict-command.ts";

const RIGHTS = { allow: ["chargeCurrentA"], longestS: 600 };

function commandsWith(rights) {
  const [submitted, recorded] = [[], []];
  const commander = {
    submit: async (_caller, request) => ({ result: "done", reason: `${submitted.push(request)}` }),
    refuse: (_caller, _packId, _action, reason) => recorded.push(reason),
  };
  const commands = new RestrictCommands(commander, "ev", rights);
  const take = (command) =>
    commands.take(Buffer.from(typeof command === "string" ? command : JSON.stringify(command)));
  return { take, submitted, recorded };
}

test.each([
  [undefined, { chargeCurrentA: 1, durationS: 1 }, "gives no right on this pack"],
  [undefined, { lift: true }, "gives no right on this pack"],
  [RIGHTS, { dischargeCurrentA: 1, durationS: 1 }, "allow does not list dischargeCurrentA"],
  [RIGHTS, { chargeCurrentA: 1, durationS: 601 }, "allows at most 600 s"],
  [RIGHTS, { chargeCurrentA: 1 }, "say how long"],
  [RIGHTS, { chargeCurrentA: "1", durationS: 1 }, "chargeCurrentA: expected a number"],
  [RIGHTS, { lift: true, holder: "operator" }, "holder: unknown key"],
  [RIGHTS, { action: "close" }, "action: unknown key"],
  [RIGHTS, { "a\nb": 1 }, "a?b: unknown key"],
  [RIGHTS, { lift: true, chargeCurrentA: 1 }, "lift goes with no limit"],
  [RIGHTS, "20 A", "expected JSON"],
  [RIGHTS, "20", "expected object"],
  [RIGHTS, { name: "x".repeat(2000) }, "at most 1024 bytes"],
])("with the rights %j, command %# is refused on record", async (rights, command, reason) => {
  const { take, submitted, recorded } = commandsWith(rights);
  expect(await take(command)).toMatchObject({ result: "refused", reason: expect.stringContaining(reason) });
  expect([submitted, recorded]).toEqual([[], [expect.stringContaining(reason)]]);
});

test("a runaway automation is cut off", async () => {
  const { take, submitted } = commandsWith(RIGHTS);
  const answers = await Promise.all(
    Array.from({ length: 100 }, (_, id) => take({ id, chargeCurrentA: 1, durationS: 600 })),
  );
  expect(submitted).toHaveLength(30);
  expect(answers.at(-1)).toMatchObject({
    id: 99,
    result: "refused",
    reason: expect.stringMatching(/^too many/),
  });
});
