import { Frame, HvState } from "@cellwarden/proto";
import { describe, expect, it, onTestFinished } from "vitest";
import { storeFrames, writeStores } from "../support/bank-files.ts";
import { deployGateway } from "../support/deployment.ts";
import { liveInFolder } from "../support/history.ts";
import { until } from "../support/live.ts";
import { lacksPrograms } from "../support/needs.ts";

describe.skipIf(lacksPrograms("nats-server"))(
  "a bank with a process and a NATS user for each service",
  () => {
    it("shows two pylontech stores to the inverter as one, and cannot forge a string's measurements", async () => {
      const { live, folder } = liveInFolder();
      const gateway = await deployGateway(live, folder, writeStores(folder), {
        banks: ["bank:store-0,store-1"],
      });
      await gateway.start("bus", "bank", "site-protocols", "hv-sensing", "supervisor", "can-bridge");
      const bus = await live.bus(gateway.addressOf("all"));
      const stores = [
        { socPercent: 60, currentA: -20 },
        { socPercent: 30, currentA: -10 },
      ];
      const timer = setInterval(() => {
        for (const [at, store] of stores.entries()) {
          const frames = storeFrames(store).map((frame) => Frame.create(frame));
          bus.publish({ topic: "wire.in", message: { packId: `store-${at}`, frames } });
        }
      }, 500);
      onTestFinished(() => clearInterval(timer));
      const told = new Map();
      bus.subscribe("bank", "wire.out", ({ frames }) => {
        for (const { id, data } of frames) told.set(id, Buffer.from(data));
      });
      await until(() => told.get(0x351)?.readInt16LE(4) > 1200 && told.get(0x355)?.readInt16LE(0) === 50);
      expect(gateway.output()).not.toMatch(/violation/i);

      const forged = new Set();
      bus.subscribe("*", "hv", ({ packId, chargeAh }) => chargeAh === 1e6 && forged.add(packId));
      await bus.flush();
      const asBank = await live.bus(gateway.addressOf("bank"));
      for (const packId of ["store-0", "bank"])
        asBank.publish({ topic: "hv", message: HvState.create({ packId, chargeAh: 1e6 }) });
      await until(() => forged.has("bank"));
      expect([...forged]).toEqual(["bank"]);
    });
  },
);
