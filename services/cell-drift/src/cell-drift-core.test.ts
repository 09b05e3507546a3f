import { VirtualCluster } from "@cellwarden/runtime";
import { expect, test } from "vitest";
import { cellDrift } from "./index.ts";

const HOUR_S = 3600;
const pack = {
  id: "ev",
  cells: { inSeries: 8 },
  balancing: { restS: 600 },
  timing: { serviceLostS: HOUR_S, staleS: { cells: HOUR_S } },
};

/** Cell 5 falls by 3 mV a day from the third day. Returns the day of the first finding, and the findings. */
function watch(eachHour = (_cluster, _hour) => {}) {
  const cluster = new VirtualCluster(pack, [cellDrift], 1.9e9);
  let findings = [];
  cluster.listen("cell-drift", (report) => {
    findings = report.findings;
  });
  for (let hour = 1; hour < 20 * 24; hour++) {
    const stampS = hour * HOUR_S;
    const valid = (value) => ({ quality: "valid", value, stampS });
    const lostV = 0.003 * Math.max(0, hour / 24 - 3);
    const voltagesV = Array.from({ length: 8 }, (_, cell) => valid(cell === 5 ? 3.8 - lostV : 3.8));
    cluster.publish({ topic: "cells", message: { packId: "ev", stampS, voltagesV, currentA: valid(0) } });
    eachHour(cluster, hour);
    cluster.advanceTo(stampS);
    if (findings.length > 0) return { day: hour / 24, cluster, findings: () => findings };
  }
  return { day: undefined };
}

test("names the cell, and still does after a restart", () => {
  const { day, cluster, findings } = watch();
  expect(day).toBe(12);
  cluster.start("cell-drift");
  cluster.advanceTo(cluster.now.packS);
  expect(findings()).toEqual([
    { code: "cell-drifting", detail: "cell 5 has drifted below its neighbours", index: 5 },
  ]);
});

test("goes on over restarts, and over steps of the wall clock by years", () => {
  const { day } = watch((cluster, hour) => {
    if (hour === 100 || hour === 200) cluster.stepWallClock(hour === 100 ? -1e9 : 2e9);
    if (hour % 20 === 0) cluster.start("cell-drift");
  });
  expect(Math.abs(day - 12)).toBeLessThanOrEqual(1.5);
});

test("takes no reading while the balancer runs", () => {
  const message = { packId: "ev", running: true };
  const balance = (cluster, hour) => {
    cluster.skipTo(hour * HOUR_S);
    if (hour > 72) cluster.publish({ topic: "balancing", message });
  };
  expect(watch(balance).day).toBeUndefined();
});

test.each([{ version: 2 }, "rubbish"])("starts anew from the saved state %j", (state) => {
  const startedAt = { packS: 0, unixS: 0 };
  const core = cellDrift.create({ pack, saved: { state }, instanceId: "a", startedAt });
  expect(core.tick(startedAt)).toMatchObject([{ topic: "cell-drift", message: { findings: [] } }]);
});
