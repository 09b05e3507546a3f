import { loadPack } from "@cellwarden/config";
import { Rig } from "@cellwarden/scenarios";
import { RELEASE_S } from "@cellwarden/simulator";
import { expect, test } from "vitest";

// Without NATS no service hears another, which is as if each had stopped.
const LOSSES = [
  ["supervisor"],
  ["can-bridge"],
  ["hv-sensing"],
  ["supervisor", "can-bridge", "hv-sensing", "thermal"],
];

// The processes' test loses a service at whatever moment it reaches. This one tries every step of a 100 ms cycle.
test.each(["ev", "ess", "sbox", "leaf-store"])(
  "on %s as shipped, a loss at any moment opens the contactors within 0.6 s",
  (name) => {
    const pack = loadPack(name);
    for (const services of LOSSES) {
      for (let step = 0; step < 10; step++) {
        const rig = new Rig(pack);
        rig.cluster.advanceTo(1);
        rig.request("close");
        const lostS = (pack.id === "leaf-store" ? 5 : 3) + step * rig.simulated.tickS;
        rig.cluster.advanceTo(lostS);
        expect(rig.probe("connected")).toBe(true);
        for (const service of services) rig.cluster.kill(service);
        rig.cluster.advanceTo(lostS + 0.6 + RELEASE_S);
        expect(rig.probe("anyClosed"), `${services} lost at ${lostS} s`).toBe(false);
      }
    }
  },
);
