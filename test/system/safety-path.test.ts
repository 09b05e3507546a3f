import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { getPriority } from "node:os";
import { HistoryReader } from "@cellwarden/history";
import { embeddedAddress, mayRaisePriority, monotonicS, SAFETY_NICE } from "@cellwarden/runtime";
import { expect, test } from "vitest";
import { cellwarden } from "../support/command.ts";
import { liveInFolder, storedEvents } from "../support/history.ts";
import { until } from "../support/live.ts";
import { livePack, PATIENT, writePack } from "../support/live-pack.ts";
import { childOf, childrenOf, isAlive, safetyPathOf } from "../support/process-tree.ts";

const PORTS = ["--grpc-port", "0", "--http-port", "0"];

async function closedGateway(...flags) {
  const { live, folder } = liveInFolder();
  const file = writePack(folder, "ev", PATIENT);
  const start = () => live.cellwarden(["run", file, "--simulated", "--data-dir", folder, ...PORTS, ...flags]);
  const gateway = await start();
  const rig = await livePack(live, file, embeddedAddress(folder));
  const close = () =>
    until(async () => (await rig.healthy()) && (await rig.request("close")).result === "done");
  await close();
  const stored = async () => storedEvents(new HistoryReader(await live.bus(embeddedAddress(folder))));
  return { ...rig, gateway, file, start, close, stored };
}

const nicesOf = (pid) => [...new Set(readdirSync(`/proc/${pid}/task`).map((id) => getPriority(Number(id))))];

test("the safety path goes on while the other services hang, and its own stall is named as one", async () => {
  const { gateway, simulated, state, close } = await closedGateway(
    "--log-format=json",
    "--log-level=warning",
  );
  const safetyPid = safetyPathOf(gateway.pid);
  const raised = [mayRaisePriority() ? Math.min(SAFETY_NICE, getPriority()) : getPriority()];
  const pids = [
    safetyPid,
    childOf(gateway.pid, "embedded.conf"),
    childOf(gateway.pid, "embedded-store.conf"),
  ];
  expect([...pids, gateway.pid].map(nicesOf)).toEqual([raised, raised, [getPriority()], [getPriority()]]);

  gateway.signal("SIGSTOP");
  const hungS = monotonicS();
  await until(() => state().supervisor.stampS > hungS + 2);
  expect(simulated.probes.connected()).toBe(true);
  gateway.signal("SIGCONT");

  process.kill(safetyPid, "SIGSTOP");
  await until(() => !simulated.probes.anyClosed());
  process.kill(safetyPid, "SIGCONT");
  await until(() => gateway.output().includes('"tripped"'));
  await close();
  const logged = gateway
    .output()
    .match(/^\{.*\}$/gm)
    .map((line) => JSON.parse(line));
  expect(logged.filter(({ level }) => level !== "warning")).toMatchObject([
    { level: "error", source: "supervisor", pack: "ev", event: "fault-raised", code: "gateway-stalled" },
  ]);
  expect(await gateway.end("SIGINT")).toBe(0);
  expect(pids.filter(isAlive)).toEqual([]);
});

test("the safety path is started again after a crash or a hang, dies with the gateway, and all is recorded", async () => {
  const { gateway, file, simulated, start, close, stored, healthy } = await closedGateway();
  expect(gateway.output()).toMatch(/ supervisor: ev: Contactors: precharging$/m);
  const keys = readFileSync(file);
  // A restart goes by what the gateway read at its start.
  writeFileSync(file, "half an edit");
  for (const signal of ["SIGKILL", "SIGSTOP"]) {
    const pid = safetyPathOf(gateway.pid);
    process.kill(pid, signal);
    await until(() => !isAlive(pid) && !simulated.probes.anyClosed());
    await healthy();
    expect(simulated.probes.anyClosed()).toBe(false);
    await close();
  }
  writeFileSync(file, keys);
  await until(async () => (await stored()).filter(({ kind }) => kind === "crashed").length === 2);

  const children = childrenOf(gateway.pid);
  await gateway.end("SIGKILL");
  await until(() => !children.some(isAlive) && !simulated.probes.anyClosed());
  await (await start()).end("SIGTERM");
  await start();
  const story = await until(async () => {
    const found = (await stored()).filter(({ kind }) => ["started", "stopped", "crashed"].includes(kind));
    return found.length >= 7 && found.map(({ kind, text }) => `${kind}: ${text}`);
  });
  expect(story).toEqual(
    [
      /^started/,
      /^crashed.*SIGKILL/,
      /^crashed.*hung/,
      /^crashed.*last run/,
      /^started/,
      /^stopped/,
      /^started/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

test("bad input that the safety path finds at its start ends the gateway, with its cause", () => {
  const { folder } = liveInFolder();
  const { status, stdout, stderr } = cellwarden([
    "run",
    "ev",
    "--interface=absent7",
    "--data-dir",
    folder,
    ...PORTS,
  ]);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/^cellwarden: there is no CAN interface absent7/m);
});
