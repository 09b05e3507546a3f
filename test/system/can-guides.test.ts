import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { cellwarden, NODE, PROGRAM, scratchFolder } from "../support/command.ts";
import { Live, until } from "../support/live.ts";
import { ROOT } from "../support/needs.ts";

const GUIDES = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)].filter(
  (name) => name.endsWith(".md"),
);
const READS_CAN_FILE = /cellwarden (can decode|can identify|replay) |--log |--dbc |--profile \S+\.yaml/;

// The black box's command writes its own log from a running gateway, and has a slow test of its own.
const COMMANDS = GUIDES.flatMap((name) => [
  ...readFileSync(join(ROOT, name), "utf8").matchAll(/```(?:sh|console)\n([^`]*)```/g),
])
  .flatMap(([, block]) => block.split("\n"))
  .map((line) => line.replace(/ +#.*/, "").trim().replace(/^\$ /, ""))
  .filter((line) => READS_CAN_FILE.test(line) && !line.includes("black-box export"));
const isLive = (command) => command.startsWith("cellwarden run ");
const sample = (name) => join(ROOT, "samples", name);

test("the guides' commands are found, and their samples ship", () => {
  expect(COMMANDS.length).toBeGreaterThanOrEqual(9);
  expect(JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).files).toContain("samples");
});

test.each(COMMANDS.filter((command) => !isLive(command)))("%s", (command) => {
  const cwd = scratchFolder();
  symlinkSync(join(ROOT, "samples"), join(cwd, "samples"));
  // There is no CAN interface here, so the sample stands in for what candump would print.
  const script = `cellwarden() { "${NODE}" "${PROGRAM}" "$@"; }; candump() { cat samples/my-pack.log; }; ${command}`;
  const { status, stdout, stderr } = spawnSync("sh", ["-c", script], { cwd, encoding: "utf8" });
  expect(status, stderr).toBe(0);
  expect(stderr).not.toContain("warning");
  expect(stdout + stderr).not.toBe("");
});

test.each(COMMANDS.filter(isLive))("%s", async (command) => {
  const env = { CELLWARDEN_DATA_DIR: scratchFolder() };
  const live = new Live();
  onTestFinished(() => live.end());
  const args = command
    .split(" ")
    .slice(1)
    .map((word) => (word.startsWith("samples/") ? join(ROOT, word) : word));
  await live.cellwarden([...args, "--grpc-port", "0", "--http-port", "0"], env);
  await until(() => /3[67]\d\.\d+ V/.test(cellwarden(["status"], { env }).stdout));
});

test.each([
  [
    "leaf-drive.log",
    "nissan-leaf",
    { frames: 642, voltageV: { min: 366.5, max: 376.5 }, currentA: { min: -60 } },
  ],
  ["leaf-bench.log", "nissan-leaf", { cellVoltageV: { min: 3.751 }, temperatureC: { min: 18, max: 19 } }],
  [
    "my-pack.log",
    sample("my-pack.yaml"),
    { frames: 180, voltageV: { max: 52.8 }, currentA: { min: -32.5, max: -12.5 } },
  ],
  [
    "my-pack.blf",
    sample("my-pack.yaml"),
    { frames: 180, voltageV: { max: 52.8 }, currentA: { min: -32.5, max: -12.5 } },
  ],
])("%s is a healthy pack", (name, profile, expected) => {
  const report = JSON.parse(cellwarden(["replay", sample(name), "--profile", profile, "--json"]).stdout);
  expect(report).toMatchObject({ ...expected, faults: [] });
});
