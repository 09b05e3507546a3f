import { describe, expect, it } from "vitest";
import { cellwarden } from "../support/command.ts";
import { FREE_PORTS, grpcAddressIn, lacksPythonClient, pythonClient } from "../support/grpc.ts";
import { liveInFolder } from "../support/history.ts";
import { until } from "../support/live.ts";
import { dataPath, lacksData } from "../support/needs.ts";

describe.skipIf(lacksData() || lacksPythonClient())("a Leaf's recording", () => {
  it("reaches a Python client through separate processes and a NATS server", async () => {
    const { live, folder } = liveInFolder();
    const server = await live.natsServer(folder);
    const common = [
      "run",
      "--profile",
      "nissan-leaf",
      "--nats",
      server.address,
      "--data-dir",
      folder,
      ...FREE_PORTS,
    ];
    const run = (service: string, ...more: string[]) =>
      live.cellwarden([...common, "--only", service, ...more]);
    const [telematics] = await Promise.all(
      ["telematics", "hv-sensing", "thermal", "supervisor"].map((name) => run(name)),
    );
    const address = grpcAddressIn(telematics.output());
    const python = pythonClient(folder);
    const seen = await python.watch(live, address, "WatchState", { rateHz: 20 });
    expect(seen()[0].state.hv?.packVoltageV.value).toBeUndefined();

    await run("can-bridge", "--log", dataPath("can/packs/nissan-leaf/ze1-62kwh-drive.log"), "--speed", "10");
    const last = await until(() => {
      const { state } = seen().at(-1);
      return (
        state.bridge?.receivedFrames === "41171" && state.hv?.currentA.quality === "QUALITY_STALE" && state
      );
    });

    expect(last.hv).toMatchObject({ packVoltageV: { value: 391.5 }, currentA: { value: -2.5 } });
    expect(last.supervisor.phase).toBe("PHASE_MONITORING");
    // The temperatures are the recorded tester's, and are withdrawn soon after its last request.
    expect(seen().map(({ state }) => state.thermal?.maxC.value)).toContain(21);
    await until(() => seen().at(-1).state.thermal.maxC.value === undefined);
    const voltagesV = seen()
      .map(({ state }) => state.hv?.packVoltageV)
      .filter((reading) => reading?.quality === "QUALITY_VALID")
      .map(({ value }) => value);
    expect(new Set(voltagesV).size).toBeGreaterThan(1);
    expect(Math.min(...voltagesV)).toBeGreaterThanOrEqual(367.5);
    expect(Math.max(...voltagesV)).toBeLessThanOrEqual(395);

    expect(python.call(address, "GetVss", { paths: ["CurrentPower"] }).answers[0].signals).toMatchObject([
      { quality: "QUALITY_STALE", number: 391.5 * -2.5 },
    ]);
    const { stdout } = cellwarden(["status", "--data-dir", folder]);
    expect(stdout).toMatch(/Voltage +391\.5 V \(stale\)/);
    expect(stdout).toMatch(/Temperature +unknown/);
  });
});
