import { describe, expect, it } from "vitest";
import { until } from "../support/live.ts";
import { lacksData, lacksPrograms } from "../support/needs.ts";
import { siteBench } from "../support/site.ts";
import { decodeChain } from "../support/sunspec.ts";

const near = (value: number, within: number) =>
  expect.toSatisfy((actual) => Math.abs(actual - value) <= within, `within ${within} of ${value}`);

describe.skipIf(lacksData() || lacksPrograms("nats-server", "mbpoll"))("mbpoll", () => {
  it("walks the model chain, reads what gRPC says, and cannot write", async () => {
    // A low store recharges at a steady current, so that both readers see the same.
    const keys = { limits: { rampS: 0.5 }, simulation: { socPercent: 14 } };
    const { registers, mbpoll, command, close } = await siteBench().demo("ess", keys);
    const status = () => JSON.parse(command("status", "--json").stdout);
    await close();
    await until(() => status().soc?.socPercent.quality === "valid" && status().hv.currentA.value > 59.8);

    const chain = registers(40_000, 4);
    while (chain.at(-2) !== 0xffff) chain.push(...registers(40_000 + chain.length, chain.at(-1) + 2));
    const models = decodeChain(chain);
    const [voltagesMv, temperatures] = [registers(11_000, 16), registers(12_000, 16)];
    const { hv, soc, cells, thermal, supervisor } = status();

    expect(models.map(({ id }) => id)).toEqual([1, 802, 803, 804, 805]);
    expect(models[1].points).toMatchObject({
      State: "CONNECTED",
      V: near(hv.packVoltageV.value, 0.1),
      A: near(hv.currentA.value, 0.5),
      SoC: near(soc.socPercent.value, 1),
      CellVMin: near(hv.cellMinV.value, 0.005),
      CellVMax: near(hv.cellMaxV.value, 0.005),
      AChaMax: near(supervisor.limits.charge.currentA, 0.01),
      ADisChaMax: near(supervisor.limits.discharge.currentA, 10),
    });
    expect(models[4].blocks.map(({ CellV }) => CellV)).toEqual(
      cells.voltagesV.map(({ value }) => near(value, 0.005)),
    );
    expect(voltagesMv).toEqual(cells.voltagesV.map(({ value }) => near(1000 * value, 5)));
    expect(temperatures).toEqual(thermal.temperaturesC.map(({ value }) => near(10 * value, 2)));

    // SetOp, which would disconnect the battery.
    expect(mbpoll(["-r", "40120"], "2")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("Illegal function"),
    });
    expect(status().supervisor.phase).toBe("closed");
  });
});
