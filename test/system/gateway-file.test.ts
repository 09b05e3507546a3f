import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { stringify } from "yaml";
import { cellwarden } from "../support/command.ts";
import { exampleKeys } from "../support/example-keys.ts";
import { liveInFolder } from "../support/history.ts";
import { until } from "../support/live.ts";

function twoPacks() {
  const { live, folder } = liveInFolder();
  const patient = { timing: { staleS: 3, leaseS: 3 }, simulation: { load: "idle" } };
  for (const id of ["north", "south"])
    writeFileSync(join(folder, `${id}.yaml`), stringify(exampleKeys("ess", patient, { id })));
  const file = join(folder, "gateway.yaml");
  writeFileSync(file, "version: 1\npacks: [north.yaml, south.yaml]\ngrpc: { port: 0 }\nhttp: { port: 0 }\n");
  const dataDir = ["--data-dir", join(folder, "data")];
  const state = (id: string) => JSON.parse(cellwarden(["status", "--json", "--pack", id, ...dataDir]).stdout);
  return { live, file, dataDir, state };
}

it("runs the packs of a gateway file against their simulators, and commands each by itself", async () => {
  const { live, file, dataDir, state } = twoPacks();
  expect(cellwarden(["simulator", file, ...dataDir])).toMatchObject({ status: 2 });
  await live.cellwarden(["run", file, "--simulated", ...dataDir]);
  await live.cellwarden(["simulator", file, ...dataDir]);
  for (const id of ["north", "south"]) await until(() => state(id).supervisor?.phase === "open");

  expect(cellwarden(["contactors", "close", "--pack", "south", ...dataDir]).status).toBe(0);
  await until(() => state("south").supervisor.phase === "closed");
  expect(state("north").supervisor.phase).toBe("open");
  expect(state("north").hv.packVoltageV.value).toBeCloseTo(52.5, -0.5);
});

it("demonstrates a gateway file, and injects a fault into the pack that is named", async () => {
  const { live, file, dataDir, state } = twoPacks();
  const demo = await live.cellwarden(["demo", file, ...dataDir]);
  const [, origin, token] = /(http:\/\/127\.0\.0\.1:\d+)\/?#token=(\S+)/.exec(demo.output()) ?? [];
  expect(origin).toBeDefined();
  const inject = (more: object) =>
    fetch(`${origin}/api/inject`, {
      method: "POST",
      headers: { authorization: `Bearer ${token}`, "content-type": "application/json" },
      body: JSON.stringify({ id: "interlock-open", injected: true, ...more }),
    });
  const hasFault = (id: string) => state(id).supervisor?.faults.some(({ code }) => code === "interlock-open");

  expect((await inject({})).status).toBe(400);
  expect((await inject({ packId: "south" })).status).toBe(200);
  await until(() => hasFault("south"));
  expect(hasFault("north")).toBe(false);
});

it("checks each pack of a gateway file, also after one that cannot be read", () => {
  const { file, dataDir } = twoPacks();
  writeFileSync(file, "packs: [absent.yaml, north.yaml, north.yaml]\n");
  const { checks } = JSON.parse(cellwarden(["doctor", file, "--json", ...dataDir]).stdout);
  expect(checks.filter(({ area }) => area === "file")).toMatchObject([
    { result: "failed", found: expect.stringContaining("gateway.yaml: packs: there is no file") },
    { result: "ok", found: expect.stringContaining("north.yaml: north, 16 lfp cells") },
    { result: "ok" },
    { result: "failed", found: "north.yaml: another pack has the id north" },
  ]);
});
