import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { cellwarden, NODE, PROGRAM } from "../support/command.ts";
import { liveInFolder } from "../support/history.ts";
import { until } from "../support/live.ts";
import { attach, patientPackFile, startDemo } from "../support/recording-gateway.ts";

const SKIP = ["--skip", "wired-stop"];

test("a live S-Box closes only after a commissioning, which asks first and outlasts a restart", async () => {
  const { live, folder } = liveInFolder();
  const keys = {
    timing: { staleS: 1, leaseS: 1 },
    contactors: { switchS: 0.3, feedbackS: 1 },
    simulation: { commissioned: false },
  };
  const file = patientPackFile(folder, "sbox", keys);
  const run = (args, input = "") => cellwarden([...args, "--data-dir", folder], { input });
  const demo = await startDemo(live, file, folder);
  const pack = await attach(live, file, { dataDir: folder });
  await until(() => pack.hasFault("not-commissioned"));
  expect(run(["contactors", "close"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("not been commissioned"),
  });

  // The end of the input is a no, at the first check that would move anything.
  const declined = run(["commission", "--json"], "y\n");
  expect([declined.status, JSON.parse(declined.stdout).checks.map(({ name }) => name)]).toEqual([
    1,
    ["inputs", "cell-count"],
  ]);

  const interrupted = spawn(NODE, [PROGRAM, "commission", "--data-dir", folder]);
  onTestFinished(() => void interrupted.kill());
  interrupted.stdin.write("y\ny\n");
  await until(() => pack.phase() === "commissioning");
  interrupted.kill("SIGINT");
  expect((await once(interrupted, "exit"))[0]).toBe(1);
  await until(() => pack.state().supervisor.lastOpening?.reason.endsWith("asked to open"));

  const out = join(folder, "report.json");
  expect(run(["commission", ...SKIP, "--out", out], "y\n".repeat(20))).toMatchObject({ status: 0 });
  const report = JSON.parse(readFileSync(out, "utf8"));
  expect(report).toMatchObject({
    passed: true,
    simulated: true,
    by: expect.stringMatching(/^local via gRPC/),
  });
  expect(report.checks.at(-1).result).toBe("skipped");

  await demo.end("SIGTERM");
  await startDemo(live, file, folder);
  await until(() => run(["status"]).stdout.includes(`${report.date}, by local`));
  await until(() => run(["contactors", "close"]).status === 0);
});
