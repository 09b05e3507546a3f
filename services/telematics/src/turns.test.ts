import { expect, it, vi } from "vitest";
import { Turns } from "./turns.ts";

it("runs jobs in turn past a failure, and drops those that are late or too many", async () => {
  const turns = new Turns(3);
  const dropped = vi.fn();
  const results = await Promise.allSettled([
    turns.take(() => Promise.reject(new Error("broken"))),
    turns.take(dropped, -1),
    turns.take(async () => "third"),
    turns.take(dropped),
  ]);
  expect(results).toMatchObject([
    { reason: { message: "broken" } },
    { reason: { kind: "unanswered" } },
    { value: "third" },
    { reason: { kind: "too-many" } },
  ]);
  expect(dropped).not.toHaveBeenCalled();
  expect(await turns.take(async () => "later")).toBe("later");
});
