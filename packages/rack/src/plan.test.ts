import { SERVICE_NAMES } from "@cellwarden/gateway";
import { describe, expect, it } from "vitest";
import { gatewayOf, packNumbersOf, partsOf } from "./plan.ts";

const RACK = {
  packs: 7,
  pack: "ess",
  instances: 2,
  simulators: 1,
  share: { host: 1, hosts: 1 },
  nodes: 1,
  dataDir: "",
};

describe("the plan of a rack", () => {
  it.each([
    [1, 1, false],
    [2, 3, false],
    [3, 2, true],
    [7, 9, true],
  ])("runs each service once for each pack on %i hosts with %i instances", (hosts, instances, split) => {
    const shares = Array.from({ length: hosts }, (_, at) => ({ host: at + 1, hosts }));
    const parts = shares.flatMap((share) => partsOf({ ...RACK, share, instances, split }));
    for (let number = 1; number <= RACK.packs; number++) {
      const own = parts.filter(({ packNumbers }) => packNumbers.includes(number));
      expect(own.flatMap(({ services }) => services).sort()).toEqual(
        SERVICE_NAMES.filter((name) => name !== "bank").sort(),
      );
      expect(own.filter(({ services }) => services.length === 0)).toHaveLength(1);
    }
    expect(parts.filter(({ packNumbers }) => packNumbers.length === 0)).toEqual([]);
  });

  it("shares the packs evenly, and refuses a host that would have none", () => {
    const shares = [1, 2, 3].map((host) => packNumbersOf({ packs: 7, share: { host, hosts: 3 } }));
    expect(shares).toEqual([
      [1, 2, 3],
      [4, 5],
      [6, 7],
    ]);
    expect(() => packNumbersOf({ packs: 2, share: { host: 1, hosts: 3 } })).toThrow("3 hosts cannot share 2");
  });

  it("gives each pack its own id, interface and seed, and streams on every node", () => {
    const { settings, packs } = gatewayOf({ ...RACK, vcan: true, nodes: 3 }, [1, 4]);
    expect(settings.nats.replicas).toBe(3);
    expect(packs).toMatchObject([
      { id: "ess-1", interface: "vcan0", simulation: { seed: 2 } },
      { id: "ess-4", interface: "vcan3", simulation: { seed: 5 } },
    ]);
  });
});
