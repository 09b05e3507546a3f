import { describe, expect, it } from "vitest";
import { exampleStrings, writeBank } from "../support/bank-files.ts";
import { ask, dashboardIn } from "../support/dashboard.ts";
import { until } from "../support/live.ts";
import { lacksData, lacksPrograms } from "../support/needs.ts";
import { siteBench, V2C } from "../support/site.ts";
import { decodeChain } from "../support/sunspec.ts";

describe.skipIf(lacksData() || lacksPrograms("nats-server", "mbpoll", "snmpwalk"))("a live bank", () => {
  it("joins its strings, and is one battery to mbpoll, snmpwalk, the metrics and the history", async () => {
    const bench = siteBench();
    const keys = { contactors: { linkCapacitanceF: 0.04, feedbackS: 10 }, simulation: { load: "idle" } };
    const file = writeBank(bench.folder, exampleStrings({ timing: { staleS: 2, leaseS: 2 } }, keys));
    const { gateway, registers, walk, command, close } = await bench.serve(file);
    const status = () => JSON.parse(command("status", "--json", "--pack", "bank").stdout);
    await close("--pack", "bank");
    await until(() => status().bank.strings.every(({ connected }) => connected));

    const chain = registers(40_000, 4, 4);
    while (chain.at(-2) !== 0xffff) chain.push(...registers(40_000 + chain.length, chain.at(-1) + 2, 4));
    const models = decodeChain(chain);
    const { bank, soc } = status();
    expect(models.map(({ id }) => id)).toEqual([1, 802, 803, 804, 804, 804, 805, 805, 805]);
    expect(models[1].points).toMatchObject({ AHRtg: 300, State: "CONNECTED", A: expect.closeTo(0, 0) });
    // The fullest string feeds the other two.
    expect(models[2].points).toMatchObject({ NStr: 3, NStrCon: 3, StrAMinStr: 2 });
    const currentsA = bank.strings.map(({ currentA }) => expect.closeTo(currentA.value, -0.7));
    expect(models[2].blocks.map(({ StrA }) => StrA)).toEqual(currentsA);
    expect(models.slice(3, 6).map(({ points }) => [points.Idx, points.A])).toEqual(
      currentsA.map((each, at) => [at + 1, each]),
    );
    expect(models.slice(6).map(({ points }) => points.StrIdx)).toEqual([1, 2, 3]);

    expect(walk(V2C, "1.3.6.1.2.1.33.1.1.5")).toEqual(['"bank"']);
    expect(Number(walk(V2C, "1.3.6.1.2.1.33.1.2.4"))).toBeCloseTo(soc.socPercent.value, -0.7);
    const metrics = await ask(new URL("/metrics", dashboardIn(gateway.output())));
    expect(metrics.text).toContain('cellwarden_string_connected{pack="bank",string="string-c"} 1');
    await until(() => /,52\.\d/.test(command("history", "export", "--pack", "bank").stdout));
    expect(command("history", "events", "--pack", "bank").stdout).toContain("asked to close: done");
    expect(command("contactors", "open", "--pack", "bank").status).toBe(0);
  });
});
