import { execFileSync } from "node:child_process";
import { copyFileSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { cellwarden, NODE, PROGRAM } from "../support/command.ts";
import { jsonLines, startDemo } from "../support/grpc.ts";
import { liveInFolder } from "../support/history.ts";
import { until } from "../support/live.ts";
import { ROOT } from "../support/needs.ts";

const failed = (status: number, text: string) => ({ status, stderr: expect.stringContaining(text) });

it("closes, stops, clears and watches a pack from the command line", async () => {
  const { live, folder } = liveInFolder();
  const demo = await startDemo(live, folder, { name: "Van \u001b[2J" });
  const local = (...args: string[]) => cellwarden([...args, "--data-dir", folder]);
  const stranger = (...args: string[]) =>
    cellwarden([...args, "--address", demo.address, "--data-dir", join(folder, "other")]);
  expect(statSync(join(folder, "local.token")).mode & 0o777).toBe(0o600);
  const watcher = await live.spawn(
    NODE,
    [PROGRAM, "status", "--watch", "--json", "--rate", "10", "--data-dir", folder],
    /}\n/,
  );
  const shows = (phase: string) =>
    until(() => jsonLines(watcher.output()).at(-1).supervisor?.phase === phase);

  expect(stranger("contactors", "close")).toMatchObject(failed(1, "needs a token"));
  expect(local("contactors", "close")).toEqual({
    status: 0,
    stderr: "",
    stdout: "ev: done, the contactors are closed\n",
  });
  await shows("closed");
  expect(stranger("status").stdout).toMatch(
    /^Pack +ev, Van \?\[2J\n.*\nContactors +closed\nVoltage +3\d\d\.\d V/,
  );

  expect(local("restrict", "--charge", "20", "--for", "1h").stdout).toBe(
    "ev: done, charge at most 20 A, for 3600 s\n",
  );
  await until(() =>
    /Charge limit +20 A \(restriction\)\n.*\nRestriction +charge at most 20 A, by local, until/.test(
      local("status").stdout,
    ),
  );
  expect(local("restrict", "--charge", "-1", "--for", "1h")).toMatchObject(failed(2, "zero or more"));
  expect(stranger("restrict", "--lift", "local")).toMatchObject(failed(1, "needs a token"));
  expect(local("restrict", "--lift").stdout).toContain("done, lifted for local");
  expect(local("impedance", "sweep")).toMatchObject(failed(1, "refused, the pack has no impedance board"));

  expect(JSON.parse(local("stop", "--json").stdout)).toMatchObject({ result: "done" });
  await shows("open");
  expect(local("faults", "acknowledge").status).toBe(0);
  expect(local("faults").stdout).toMatch(
    /critical emergency-stop.*\n +Seen +by local via gRPC.*Acknowledged +\S+, by local via/s,
  );
  expect(local("contactors", "close")).toMatchObject(failed(1, "refused, fault emergency-stop"));
  expect(stranger("faults", "clear", "--token-file", join(folder, "local.token")).status).toBe(0);
  await until(() => local("faults", "list", "emergency-stop", "--json").stdout === "[]\n");

  expect(local("status", "--pack", "other")).toMatchObject(failed(2, "there is no pack other"));
  expect(local("contactors", "shut").status).toBe(2);
  expect(await demo.end("SIGTERM")).toBe(0);
  await until(() => !watcher.isRunning());
  expect(watcher.output()).toContain("the gateway is stopping");
  expect(local("status")).toMatchObject(failed(1, "found no gateway"));
  expect(stranger("status")).toMatchObject(failed(1, "no gateway answers"));
});

it("runs the TypeScript example", async () => {
  const { live, folder } = liveInFolder();
  const { address } = await startDemo(live, folder);
  await until(() => /Voltage +3/.test(cellwarden(["status", "--data-dir", folder]).stdout));
  copyFileSync(join(ROOT, "docs/examples/client.ts"), join(folder, "client.ts"));
  symlinkSync(join(ROOT, "test/node_modules"), join(folder, "node_modules"));
  const output = execFileSync(
    process.execPath,
    [join(folder, "client.ts"), join(ROOT, "proto"), address, "close"],
    {
      env: { CELLWARDEN_TOKEN: readFileSync(join(folder, "local.token"), "utf8").trim() },
      encoding: "utf8",
      timeout: 170_000,
    },
  );
  expect(output).toMatch(/^(ev: 3\d\d\.\d V\n){3}RESULT_DONE the contactors are closed\n$/);
});
