import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { NODE, PROGRAM, scratchFolder } from "../support/command.ts";
import { Live, until } from "../support/live.ts";
import { ROOT } from "../support/needs.ts";

const tutorial = readFileSync(join(ROOT, "docs/first-steps.md"), "utf8");
const STEPS = [...tutorial.matchAll(/^\$ cellwarden (.*)\n([^$`]*)/gm)].map(([, command, shown]) => ({
  command,
  lines: shown.trimEnd().split("\n"),
}));

/** In the tutorial, three dots stand for any text. */
const pattern = (line) =>
  new RegExp(
    `^${line
      .split("...")
      .map((part) => part.replace(/[^\w\s]/g, "\\$&"))
      .join(".*")}$`,
    "m",
  );

test("each command of the first tutorial prints what the tutorial shows", async () => {
  const env = { ...process.env, CELLWARDEN_DATA_DIR: scratchFolder() };
  const live = new Live();
  onTestFinished(() => live.end());
  await live.cellwarden(["demo", "--grpc-port", "0", "--http-port", "0"], env);
  const print = (command) => {
    const { stdout, stderr } = spawnSync(NODE, [PROGRAM, ...command.split(" ")], {
      cwd: ROOT,
      env,
      encoding: "utf8",
    });
    return stdout + stderr;
  };

  expect(STEPS).toHaveLength(tutorial.match(/^\$ /gm).length);
  for (const { command, lines } of STEPS) {
    // Records are stored a little after their event.
    if (/^(history|black-box) /.test(command))
      await until(() => pattern(lines[0]).test(print(command)), command);
    const printed = print(command);
    for (const line of lines) expect(printed, command).toMatch(pattern(line));
  }
});
