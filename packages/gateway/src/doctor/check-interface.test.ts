import { loadPack, packFromProfile } from "@cellwarden/config";
import { SimulatedPack } from "@cellwarden/simulator";
import { describe, expect, it } from "vitest";
import { judgeLink, judgeTraffic } from "./check-interface.ts";

const link = (keys = {}, data = {}) => ({
  ifname: "can0",
  link_type: "can",
  flags: ["NOARP", "UP"],
  txqlen: 64,
  linkinfo: { info_kind: "can", info_data: { state: "ERROR-ACTIVE", restart_ms: 100, ...data } },
  ...keys,
});

describe("the check of an interface", () => {
  it.each([
    [link(), "ok", "is up"],
    [link({ txqlen: 10, linkinfo: { info_kind: "vcan" } }), "ok", "is up"],
    [link({ link_type: "ether" }), "failed", "not a CAN"],
    [link({ flags: ["NOARP"] }), "failed", "is down"],
    [link({ txqlen: 10 }), "warning", "only 10 frames"],
    [link({}, { restart_ms: 0 }), "warning", "restart-ms"],
    [link({}, { state: "BUS-OFF" }), "failed", "bus-off"],
    [link({}, { state: "ERROR-PASSIVE" }), "warning", "many errors"],
    [link({}, { ctrlmode: ["LISTEN-ONLY"] }), "failed", "only listens"],
  ])("judges link %#", (report, result, found) => {
    expect(judgeLink(report, true)).toMatchObject([{ result, found: expect.stringContaining(found) }]);
  });

  it("lets a pack that is only watched have an interface that only listens", () => {
    expect(judgeLink(link({}, { ctrlmode: ["LISTEN-ONLY"] }), false)).toMatchObject([{ result: "ok" }]);
  });

  it("tells the pack's own frames from silence, another pack's and damaged ones", () => {
    const pack = loadPack("ev");
    const { frames } = new SimulatedPack(pack).tick({ packS: 1, unixS: 1 })[0].message;
    const damaged = frames.map((frame) => ({ ...frame, data: frame.data.map((byte) => byte ^ 1) }));
    expect(judgeTraffic("can0", frames, pack).result).toBe("ok");
    expect(judgeTraffic("can0", [], pack).result).toBe("warning");
    expect(judgeTraffic("can0", frames, packFromProfile("nissan-leaf")).result).toBe("failed");
    expect(judgeTraffic("can0", damaged, pack).result).toBe("failed");
  });
});
