import { Request } from "@cellwarden/proto";
import { expect, it, onTestFinished, vi } from "vitest";
import { AttemptRecord } from "./attempt-record.ts";

it("counts a flood in one event, and still records someone else's attempt", () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const texts: string[] = [];
  const record = new AttemptRecord({ publish: ({ message }) => texts.push(message.text) });
  const attempt = (who) =>
    record.add(who, Request.create({ packId: "ev", requester: who, action: "close" }), "refused", "no right");

  for (let count = 0; count < 5000; count++) attempt("anonymous");
  attempt("viewer");
  vi.advanceTimersByTime(600_000);
  attempt("anonymous");

  expect(texts.slice(9)).toEqual([
    "anonymous asked to close: refused, no right",
    "viewer asked to close: refused, no right",
    "4990 more commands by anonymous were refused or unanswered within 10 minutes",
    "anonymous asked to close: refused, no right",
  ]);
});
