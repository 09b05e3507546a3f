import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { cellwarden } from "../support/command.ts";
import { FREE_PORTS, lacksPythonClient, pythonClient, startDemo } from "../support/grpc.ts";
import { liveInFolder } from "../support/history.ts";
import { until } from "../support/live.ts";
import { lacksData, lacksPrograms } from "../support/needs.ts";
import { passportProblems } from "../support/passport.ts";
import { attach } from "../support/recording-gateway.ts";

function inFolder() {
  const { live, folder } = liveInFolder();
  const run = (...args) => cellwarden([...args, "--data-dir", folder]);
  const serve = (...args) => live.cellwarden([...args, "--data-dir", folder, ...FREE_PORTS]);
  return {
    live,
    folder,
    run,
    serve,
    record: (...args) => JSON.parse(run("lifetime", "--json", ...args).stdout),
  };
}

describe.skipIf(lacksPrograms("nats-server"))("a gateway's records", () => {
  test.skipIf(lacksData())(
    "a demo's past is stored once, and gives a passport and a report after it has stopped",
    async () => {
      const { folder, run, serve, record } = inFolder();
      await (await serve("demo", "ess")).end("SIGTERM");
      const demo = await serve("demo", "ess");
      const live = run("passport");
      expect(live.stderr).toContain("simulated");
      expect(passportProblems(JSON.parse(live.stdout))).toEqual([]);
      await demo.end("SIGTERM");

      const { totals } = record();
      expect(totals.equivalentCycles).toBeGreaterThan(100);
      const passport = JSON.parse(run("passport").stdout);
      expect(passportProblems(passport)).toEqual([]);
      expect(passport.NumberOfFullCycles.NumberOfFullCyclesValue).toBe(Math.floor(totals.equivalentCycles));

      const file = join(folder, "report.html");
      expect(run("report", "--from", "402d", "--time-zone", "Asia/Kolkata", "--out", file).status).toBe(0);
      const cycles = /Equivalent cycles<\/dt><dd>([\d.]+)/.exec(readFileSync(file, "utf8"))[1];
      expect(Number(cycles)).toBeCloseTo(totals.equivalentCycles, 1);
      expect(run("report", "--to", "2001-01-01").stdout).toContain("No measurements are recorded");
      expect(run("report", "--time-zone", "Nowhere")).toMatchObject({
        status: 2,
        stderr: expect.stringContaining("time zone"),
      });
      expect(run("report", "--from", "1d", "--to", "2d").status).toBe(2);
    },
  );

  test("a folder that a real gateway has used gets no simulated past", async () => {
    const { folder, serve, record } = inFolder();
    await (await serve("demo", "ev", "--no-history")).end("SIGTERM");
    expect(existsSync(join(folder, "only-simulated"))).toBe(true);
    await (await serve("run", "ev", "--simulated")).end("SIGTERM");
    await serve("demo", "ess");
    expect(record()).toMatchObject({ simulated: false, totals: { equivalentCycles: 0 } });
  });

  test.skipIf(lacksPythonClient())(
    "gRPC resets the record, searches events and hands over a black box",
    async () => {
      const { live, folder, run, record } = inFolder();
      const { address } = await startDemo(live, folder);
      const client = pythonClient(folder);
      const call = (method, request = {}) => client.call(address, method, request);
      expect(call("SendCommand", { action: "ACTION_RESET_LIFETIME", reason: "no token" }).answers).toEqual(
        [],
      );
      expect(run("lifetime", "reset", "--reason", "two\nlines").status).toBe(2);
      expect(run("lifetime", "reset", "--reason", "Second life in a barn").status).toBe(0);
      expect(record().earlierLives).toMatchObject([
        { requester: expect.stringMatching(/^local via gRPC/), reason: "Second life in a barn" },
      ]);
      const found = (query) => call("ListEvents", { query }).answers[0].page.events ?? [];
      await until(() => found({ search: "BARN second", kinds: ["EVENT_KIND_COMMAND"] }).length === 1);
      expect(found({ search: "barn", kinds: ["EVENT_KIND_STARTED"] })).toEqual([]);
      expect(call("GetUsageHistory").answers).toHaveLength(1);
      expect(JSON.stringify(call("DownloadBlackBox"))).toContain("NOT_FOUND");

      const pack = await attach(live, join(folder, "pack.yaml"), { dataDir: folder });
      pack.inject("cell-temperature", { index: 3, value: 70 });
      const [{ head }, ...parts] = await until(() => {
        const { answers } = call("DownloadBlackBox");
        return answers[0]?.head.whole && answers;
      });
      const log = join(folder, head.name);
      // The hot cell becomes a thermal runaway five seconds later, which may begin a second box.
      const id = head.name.replace(/^ev-|\.log$/g, "");
      expect(run("black-box", "export", id, "--out", log).status).toBe(0);
      expect(parts.map((part) => part.log).join("")).toBe(readFileSync(log, "utf8"));
      expect(Object.values(head)).toContain(readFileSync(`${log}.pack.yaml`, "utf8"));
      expect(JSON.stringify(call("ListBlackBoxes").answers)).toContain("temperature");
    },
  );
});
