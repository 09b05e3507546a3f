import { expect, it, vi } from "vitest";
import { JobQueue } from "./job-queue.ts";

it("runs jobs in order past a failure, and drops those that are late or too many", async () => {
  const queue = new JobQueue(3);
  const dropped = vi.fn();
  const results = await Promise.allSettled([
    queue.run(() => Promise.reject(new Error("broken"))),
    queue.run(dropped, -1),
    queue.run(async () => "third"),
    queue.run(dropped),
  ]);
  expect(results).toMatchObject([
    { reason: { message: "broken" } },
    { reason: { kind: "unanswered" } },
    { value: "third" },
    { reason: { kind: "too-many" } },
  ]);
  expect(dropped).not.toHaveBeenCalled();
  expect(await queue.run(async () => "later")).toBe("later");
});
