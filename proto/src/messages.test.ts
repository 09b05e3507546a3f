import { expect, test } from "vitest";
import { aged, BridgeStatus, Command, HvState, Reading, Request, trusted, valid } from "./index.ts";

test("a reading that was never set is unknown and has no value, while a true zero survives", () => {
  const state = HvState.decode(HvState.encode(HvState.create({ currentA: valid(0, 12.5) })));
  expect(state.currentA).toEqual({ quality: "valid", value: 0, stampS: 12.5 });
  expect(state.packVoltageV).toEqual({ quality: "unknown", stampS: 0 });
  expect(state.cellMinIndex).toBeUndefined();
});

test("enums, lists and wide counters cross the wire", () => {
  const command = Command.create({ phase: "closing-negative", faultNumbers: [3, 140] });
  expect(Command.decode(Command.encode(command))).toEqual(command);
  const status = BridgeStatus.create({ receivedFrames: 2 ** 40 + 1 });
  expect(BridgeStatus.decode(BridgeStatus.encode(status)).receivedFrames).toBe(2 ** 40 + 1);
});

test("an enum value from a later release reads as unknown", () => {
  expect(Request.decode(Uint8Array.of(0x18, 99)).action).toBe("unknown");
});

test("an old reading keeps its value but is not trusted", () => {
  const old = aged(valid(400, 1), 2.1, 1);
  expect(old).toEqual(Reading.create({ quality: "stale", value: 400, stampS: 1 }));
  expect(trusted(old)).toBeUndefined();
  expect(trusted(aged(valid(400, 1), 2, 1))).toBe(400);
});
