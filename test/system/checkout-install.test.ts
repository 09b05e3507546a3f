import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { NODE, scratchFolder } from "../support/command.ts";
import { ROOT } from "../support/needs.ts";

const NOISE = "can.cc:1: warning: deprecated";
const WITH_SOCKETCAN = "mkdir -p node_modules/socketcan && touch node_modules/socketcan/index.js";

/** A checkout whose package manager prints a compiler's warning and then runs this script. */
function checkout(script: string) {
  const root = scratchFolder();
  for (const file of ["package.json", "pnpm-lock.yaml", "tools/run.js"])
    cpSync(join(ROOT, file), join(root, file));
  mkdirSync(join(root, "bin"));
  const npx = `#!/bin/sh\necho "${NOISE}" >&2\nmkdir -p tools/node_modules\n${script}\n`;
  writeFileSync(join(root, "bin/npx"), npx, { mode: 0o755 });
  const env = { PATH: `${join(root, "bin")}:/usr/bin:/bin` };
  const run = () =>
    spawnSync(NODE, ["tools/run.js", "--", "echo", "ran"], { cwd: root, env, encoding: "utf8" });
  return { root, run };
}

describe("the first command in a checkout", () => {
  it("shows one line of progress, and the second shows none", () => {
    const { run } = checkout(WITH_SOCKETCAN);
    const stderr = expect.stringMatching(/^Installing .* done\n$/);
    expect(run()).toMatchObject({ status: 0, stdout: "ran\n", stderr });
    expect(run()).toMatchObject({ status: 0, stdout: "ran\n", stderr: "" });
  });

  it("shows the whole output of an install that failed, and tries again the next time", () => {
    const { run } = checkout("exit 7");
    const failure = { status: 7, stdout: "", stderr: expect.stringContaining(`failed\n${NOISE}`) };
    expect([run(), run()]).toMatchObject([failure, failure]);
  });

  it("says that CAN is missing where socketcan did not compile, and keeps the compiler's output", () => {
    const { root, run } = checkout("");
    const stderr = expect.stringMatching(/socketcan did not compile.*install\.log/s);
    expect(run()).toMatchObject({ status: 0, stdout: "ran\n", stderr });
    expect(readFileSync(join(root, "install.log"), "utf8")).toContain(NOISE);
  });
});
