import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { EXPORTS } from "../released/exports.ts";
import { opened, releasedText } from "../released/opened.ts";
import { RELEASES, releasedPath, SNMP_PASSWORD, TOKENS } from "../released/releases.ts";
import { until } from "../support/live.ts";
import { lacksPrograms } from "../support/needs.ts";

const linesOf = (csv: string) => csv.trimEnd().split(/\r?\n/);

/** The same rows, each of which may have gained columns at its end. */
function expectRows(today: string, released: string) {
  const wanted = linesOf(released);
  expect(wanted.length).toBeGreaterThan(1);
  const cut = (line: string, at: number) => (line.startsWith(`${wanted[at]},`) ? wanted[at] : line);
  expect(linesOf(today).map(cut)).toEqual(wanted);
}

describe.each(RELEASES)("the data folder of %s", (release) => {
  const saved = (service: string) =>
    JSON.parse(JSON.parse(releasedText(release, `data/state/shed/${service}.json`)).json);

  test.each(Object.entries(EXPORTS))("gives the same %s", async (file, command) => {
    expectRows(await opened(release).text(command), releasedText(release, "exports", file));
  });

  test("gives the same black box, which replays to its fault", async () => {
    const program = opened(release);
    await program.text("black-box export --out today.log");
    const released = gunzipSync(readFileSync(releasedPath(release, "files/box.log.gz"))).toString();
    expect(readFileSync(join(program.folder, "today.log"), "utf8")).toBe(released);
    const { faults, cellVoltageV } = await program.json("replay today.log");
    expect(faults).toContainEqual(
      expect.objectContaining({ code: "cell-overvoltage", severity: "critical" }),
    );
    expect(cellVoltageV.max).toBeCloseTo(4.3, 2);
  });

  // JetStream holds a copy of the saved state, and either must do without the other.
  test.each([
    ["files", "data/nats"],
    ["JetStream's copy", "data/state"],
  ])("keeps the fault latched, the charge and the baselines, from %s alone", async (_, other) => {
    const program = opened(release);
    rmSync(join(program.folder, other), { recursive: true });
    // A server that is up already cannot miss the second for which a service waits for its copy.
    const server = await program.live.natsServer(join(program.folder, "data/nats"));
    const gateway = await program.serve(`demo shed.yaml --nats ${server.address}`);
    const { supervisor, impedance } = await program.stateWhen(
      ({ supervisor, impedance }) => supervisor?.phase === "open" && impedance?.cells.length,
    );
    expect(supervisor.faults.filter(({ latched }) => latched)).toMatchObject([
      { code: "cell-overvoltage", severity: "critical", index: 2 },
    ]);
    expect(await program.run("contactors close")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("cell-overvoltage"),
    });
    const baselinesOhm = impedance.cells.map(({ baselineOhm }) => baselineOhm);
    expect(baselinesOhm).toEqual(saved("impedance").cells.map(({ baselineOhm }) => baselineOhm));
    expect(baselinesOhm[2]).toBe(0.00077);
    await gateway.end("SIGTERM");

    // With no voltage in the log, the charge can only be the saved one.
    await program.serve(`run watched.yaml --log no-voltage.log --loop --nats ${server.address}`);
    const { soc } = await program.stateWhen(({ soc }) => soc?.socPercent.value !== undefined, 20);
    expect(soc.socPercent.value).toBeCloseTo(100 * saved("soc").estimate.soc, 0);
  });

  test("keeps its history and its fault under a running gateway, which records on", async () => {
    const program = opened(release);
    const gateway = await program.serve("demo shed.yaml");
    await until(async () => linesOf(await program.text("history export --from 1h")).length > 2);
    const { supervisor } = await program.stateWhen(({ supervisor }) => supervisor?.phase === "open");
    expect(supervisor.faults).toContainEqual(
      expect.objectContaining({ code: "cell-overvoltage", latched: true }),
    );
    await gateway.end("SIGTERM");
    for (const file of ["seconds.csv", "events.csv", "cells.csv"]) {
      const released = releasedText(release, "exports", file);
      expectRows(await program.text(`${EXPORTS[file]} --to 2020-03-01T13:00Z`), released);
    }
  });

  test.skipIf(lacksPrograms("snmpget"))("is served as the pack file's gateway sections say", async () => {
    const program = opened(release);
    const server = await program.live.natsServer(join(program.folder, "own-nats"));
    const pack = releasedText(release, "files/shed.yaml");
    writeFileSync(
      join(program.folder, "shed.yaml"),
      pack.replace("servers: []", `servers: ["${server.address}"]`),
    );
    const { http, portOf } = await program.serve("demo shed.yaml");
    await until(
      async () => (await program.run(`history events --pack shed --nats ${server.address}`)).status === 0,
    );

    const rights = async (token: string) => (await http("/api/session", undefined, token)).json();
    expect(await rights(TOKENS.viewer)).toMatchObject({ name: "viewer", packs: [{ mayControl: false }] });
    expect(await rights(TOKENS.operator)).toMatchObject({ name: "operator", packs: [{ mayControl: true }] });
    expect((await http("/metrics", undefined, "")).status).toBe(401);

    const user = ["-v3", "-l", "authNoPriv", "-u", "noc", "-a", "SHA-256", "-A", SNMP_PASSWORD];
    const lowBatteryMinutes = [`127.0.0.1:${portOf("SNMP")}`, "1.3.6.1.2.1.33.1.9.7.0"];
    expect((await program.tool("snmpget", [...user, "-t", "10", "-Oqv", ...lowBatteryMinutes])).stdout).toBe(
      "7\n",
    );
  });
});
