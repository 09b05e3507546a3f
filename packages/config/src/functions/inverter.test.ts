import { assetPath } from "@cellwarden/input";
import { describe, expect, it } from "vitest";
import { loadPack, readPackFile } from "../load-pack.ts";
import { transmitIds } from "./sections.ts";

const USER = { name: "noc", authPassword: "long enough" };

describe("the site's keys", () => {
  it("turn nothing on by themselves", () => {
    const { pack, settings } = readPackFile("ups");
    expect([settings.modbus, settings.snmp, transmitIds(pack, "site-protocols")]).toEqual([
      undefined,
      undefined,
      [],
    ]);
  });

  it("listen on loopback, with no community that was not given", () => {
    const { modbus, snmp } = readPackFile("ups", { modbus: {}, snmp: { users: [USER] } }).settings;
    expect(modbus).toEqual({ host: "127.0.0.1", port: 502 });
    expect(snmp).toMatchObject({ host: "127.0.0.1", port: 161, traps: [] });
    expect(snmp.community).toBeUndefined();
  });

  it.each([
    [{ inverter: { dialect: "pylontech" } }, /ev\.yaml:\d+: inverter: the protocol carries at most 327.67 V/],
    [{ interface: "can0", inverter: { dialect: "byd-hvs" } }, /byd-hvs needs a bus of its own/],
    [{ inverter: { dialect: "byd-hvs", stages: { floatCellV: 4.2 } } }, /floatCellV: 4.2 must lie between/],
    [{ inverter: { dialect: "byd-hvs", stages: { rebulkCellV: 4.15 } } }, /rebulkCellV: 4.15 must be below/],
    [{ snmp: {} }, /give a community, for v2c, or users, for v3/],
    [{ snmp: { community: 1234 } }, /snmp.community: expected text, in quotes/],
    [{ snmp: { users: [{ ...USER, authPassword: "short" }] } }, /authPassword: needs at least 8 characters/],
    [{ snmp: { users: [USER, USER] } }, /another user is already called noc/],
    [{ snmp: { users: [USER], traps: [{ host: "127.0.0.1" }] } }, /give either a community/],
    [{ snmp: { users: [USER], traps: [{ host: "127.0.0.1", user: "nobody" }] } }, /there is no user nobody/],
  ])("refuse %j", (keys, message) => {
    expect(() => loadPack("ev", keys)).toThrow(message);
  });

  it("give an inverter the time that its make needs, unless the file says", () => {
    const obeyS = (keys: object) => loadPack("ess", keys).limits.obeyS;
    const victron = { inverter: { make: "victron" } };
    expect([{ inverter: null }, {}, victron, { ...victron, limits: { obeyS: 3 } }].map(obeyS)).toEqual([
      2, 5, 12, 3,
    ]);
  });

  it("refuse a current that the inverter protocol cannot carry", () => {
    expect(() => loadPack("ess", { limits: { dischargeCurrentA: 4000 } })).toThrow(/at most 3276.7 A/);
  });

  it("keep the inverter's frames off a bus that uses their ids", () => {
    const inverter = { dialect: "sma-victron" };
    const load = (more: object) =>
      loadPack("ess", {
        profile: assetPath("proto/boards/inverter.yaml"),
        mode: "monitor",
        balancing: null,
        inverter: { ...inverter, ...more },
      });
    expect(() => load({})).toThrow(/has the id 0x305; give the inverter its own interface/);
    expect(transmitIds(load({ interface: "can1" }), "site-protocols")).toEqual([
      0x351, 0x355, 0x356, 0x35a, 0x35e,
    ]);
  });
});
