import { loadPack } from "@cellwarden/config";
import { DEMO_KEYS } from "@cellwarden/gateway/demo";
import { Rig } from "@cellwarden/scenarios";
import { expect, test } from "vitest";

test("the vehicle's demo balances in its first half minute, and drives off without a fault", () => {
  const rig = new Rig(loadPack("ev", DEMO_KEYS.get("ev")));
  let isBalancing = false;
  rig.cluster.listen("balancing", ({ running }) => {
    isBalancing = running;
  });
  rig.cluster.advanceTo(30);
  expect(isBalancing).toBe(true);
  const id = rig.request("close");
  rig.cluster.advanceTo(90);
  expect(rig.outcomes.get(id).result).toBe("done");
  expect(rig.raised).toEqual([]);
});
