import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { until } from "../support/live.ts";
import { findProgram, lacksPrograms, ROOT } from "../support/needs.ts";
import { freeUdpPort, HOST, SNMP_USER, siteBench, V2C, v3 } from "../support/site.ts";

const BATTERY = "1.3.6.1.2.1.33.1.2";
const CELL = "1.3.6.1.4.1.8072.9999.9999.1628.1.2.1";
const ENGINE_ID = "80001f880501020304";
// Debian ships no IETF modules, but the library does.
const MIB_FOLDERS = ["deploy/snmp", "services/site-protocols/node_modules/net-snmp/lib/mibs"];
const WITH_MIB = ["-M", MIB_FOLDERS.map((folder) => join(ROOT, folder)).join(":"), "-m", "CELLWARDEN-MIB"];

describe.skipIf(lacksPrograms("nats-server", "snmpwalk", "snmptrapd"))("Net-SNMP's tools", () => {
  it("read the battery group and 192 cells over v2c and v3, and nothing without the credentials", async () => {
    const { walk, snmp, command } = await siteBench().demo("ups", { snmp: { users: [SNMP_USER] } });
    await until(() => walk(V2C, BATTERY).length === 7);
    const { hv, soc, cells } = JSON.parse(command("status", "--json").stdout);
    for (const [credentials, tool] of [
      [V2C, "snmpwalk"],
      [v3(), "snmpwalk"],
      [v3(), "snmpbulkwalk"],
    ] as const) {
      const [status, onBatteryS, minutes, percent, deciV, deciA, celsius] = walk(
        credentials,
        BATTERY,
        tool,
      ).map(Number);
      expect([status, onBatteryS, celsius]).toEqual([2, 0, 22]);
      expect(minutes).toBeCloseTo((60 * soc.usableAh.value) / 1200, -1);
      expect(percent).toBeCloseTo(soc.socPercent.value, -1);
      expect(deciV / 10).toBeCloseTo(hv.packVoltageV.value, 0);
      expect(deciA / 10).toBeCloseTo(hv.currentA.value, -1);
      expect(walk(credentials, `${CELL}.3`, tool).map((millivolts) => Number(millivolts) / 1000)).toEqual(
        cells.voltagesV.map(({ value }) => expect.closeTo(value, 2)),
      );
    }

    const named = snmp("snmpbulkwalk", [...V2C, ...WITH_MIB], "cellwardenMIB");
    expect(named.stdout).toMatch(/^CELLWARDEN-MIB::cwCellVoltage\.1\.192 = INTEGER: 2\d{3} mV$/m);
    expect(named.stdout + named.stderr).not.toMatch(/Wrong Type|Entry\.|Cannot find|Unlinked/);

    for (const wrong of [
      ["-v2c", "-c", "private"],
      v3({ ...SNMP_USER, name: "nobody" }),
      v3({ ...SNMP_USER, authPassword: "not the password" }),
      v3({ ...SNMP_USER, privacyPassword: "not the password" }),
      ["-v3", "-l", "noAuthNoPriv", "-u", SNMP_USER.name],
    ]) {
      expect(snmp("snmpwalk", [...wrong, "-t", "0.5", "-r", "0"], BATTERY)).toMatchObject({
        status: 1,
        stdout: "",
      });
    }
    expect(snmp("snmpset", v3(), "1.3.6.1.2.1.33.1.9.7.0", "i", "1").stderr).toContain("notWritable");
  });

  it("learn the engine's boots, which outlast a kill, and recover from a time that is out of date", async () => {
    const bench = siteBench();
    const keys = { snmp: { users: [SNMP_USER], engineId: ENGINE_ID } };
    await (await bench.demo("ess", keys)).gateway.end("SIGKILL");
    const { walk } = await bench.demo("ess", keys);
    // As a manager asks that last spoke with the agent in its first boot.
    const outOfDate = [...v3(), "-e", ENGINE_ID, "-Z", "1,5000"];
    expect(walk(outOfDate, "1.3.6.1.6.3.10.2.1.2.0", "snmpget")).toEqual(["2"]);
  });

  it("receive a resistance alarm over v2c and v3", async () => {
    const { folder, live, env, demo } = siteBench();
    const port = await freeUdpPort();
    const settings = join(folder, "receiver.conf");
    const { name, authPassword, privacyPassword } = SNMP_USER;
    writeFileSync(
      settings,
      `authCommunity log alarms
createUser -e 0x${ENGINE_ID} ${name} SHA-256 "${authPassword}" AES "${privacyPassword}"
authUser log ${name} priv
format2 %P %v\\n
`,
    );
    const args = ["-f", "-Lo", "-C", "-c", settings, "-n", "-X", ...WITH_MIB, `udp:${HOST}:${port}`];
    const receiver = await live.spawn(findProgram("snmptrapd"), args, /NET-SNMP version/, env);
    const traps = [
      { host: HOST, port, community: "alarms" },
      { host: HOST, port, user: name },
    ];
    const { walk, command } = await demo("ups", {
      impedance: { simulatedAgeing: { 1: 140 } },
      snmp: { users: [SNMP_USER], engineId: ENGINE_ID, traps },
    });

    const heard = (pattern: RegExp) =>
      receiver
        .output()
        .split("\n")
        .filter((line) => pattern.test(line));
    await until(() => heard(/cwFaultRaised.*STRING: resistance/).length >= 2, "the traps");
    const [first, second] = heard(/cwFaultRaised.*STRING: resistance/);
    expect([first, second].sort()).toEqual([
      expect.stringContaining("community alarms"),
      expect.stringContaining("user noc"),
    ]);
    // upsTrapAlarmEntryAdded with upsAlarmBatteryBad.
    expect(heard(/mib-2\.33\.2\.3\b.*mib-2\.33\.1\.6\.3\.1$/)).toHaveLength(2);
    await until(() => walk(V2C, "1.3.6.1.2.1.33.1.6.2.1.2").join().endsWith("33.1.6.3.1"));

    const cell = Number(/cwFaultCell\S+ = INTEGER: (\d+)/.exec(first)[1]);
    const { resistanceOhm } = JSON.parse(command("status", "--json").stdout).impedance.cells[cell];
    expect(Number(walk(V2C, `${CELL}.5.1.${cell + 1}`)) / 1e9 / resistanceOhm.value).toBeCloseTo(1, 1);
  });
});
