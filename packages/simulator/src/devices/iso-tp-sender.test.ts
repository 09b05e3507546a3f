import { expect, test } from "vitest";
import { IsoTpSender } from "./iso-tp-sender.ts";

test("a step that lies before the request does not cost the reply its frames", () => {
  const sender = new IsoTpSender();
  sender.begin(new Uint8Array(198), 1.004);
  expect(sender.due(1)).toEqual([]);
  sender.followFlowControl(Uint8Array.of(0x30, 0, 0), 1.01);
  expect(sender.due(2)).toHaveLength(28);
});
