import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "@cellwarden/battery/numeric";
import { formatCandump } from "@cellwarden/can/log";
import { describe, expect, test } from "vitest";
import { plainFrame, readWholeLog, saveLog } from "../support/can-logs.ts";
import { scratchFolder } from "../support/command.ts";
import { lacksPrograms, lacksPython, PYTHON } from "../support/needs.ts";

const random = new Random(3);
const below = (count) => Math.floor(random.uniform(0, count));

const FRAMES = Array.from({ length: 400 }, (_, index) => {
  const [fd, remote, error] = [index % 5 === 1, index % 20 === 2, index % 50 === 3];
  const extended = error || below(2) === 1;
  const length = remote || error ? 0 : fd ? [0, 1, 8, 12, 16, 20, 24, 32, 48, 64][below(10)] : below(9);
  const id = error ? 0 : below(2 ** (extended ? 29 : 11));
  const data = Uint8Array.from({ length }, () => below(256));
  return { timeS: (1_700_000_000e6 + index * 1250) / 1e6, id, extended, fd, remote, error, data };
});
const LOG = FRAMES.map((frame) => `${formatCandump(frame, "can0")}\n`).join("");

/** Converters choose their own start, so times are compared from the first frame on. */
const fromZero = (frames) =>
  frames.map((frame) => ({ ...plainFrame(frame), t: Math.round((frame.timeS - frames[0].timeS) * 1e6) }));

async function expectFrames(file, expected) {
  const { frames, problems } = await readWholeLog(file);
  expect(problems).toEqual([]);
  expect(fromZero(frames)).toEqual(fromZero(expected));
}

test("what we write, we read", () => expectFrames(saveLog(LOG), FRAMES));

describe.skipIf(lacksPrograms("log2long", "log2asc"))(
  "can-utils reads our log, and we read what it makes of it",
  () => {
    test.each([
      ["log2long", []],
      ["log2asc", ["can0"]],
      ["log2asc", ["-n", "can0"]],
    ])("%s %s", (program, args) =>
      expectFrames(saveLog(execFileSync(program, args, { input: LOG })), FRAMES),
    );
  },
);

describe.skipIf(lacksPython("can"))("python-can", () => {
  test("reads our log, and we read what it makes of it", async () => {
    const folder = scratchFolder();
    const names = ["copy.log", "copy.asc", "copy.trc", "copy.log.gz"];
    writeFileSync(join(folder, "ours.log"), LOG);
    const script = `
import can, sys
for name in sys.argv[1:]:
    with can.Logger(name) as write:
        for message in can.LogReader("ours.log"):
            special = message.is_fd or message.is_remote_frame or message.is_error_frame
            if not (special and name.endswith(".trc")):
                write(message)`;
    execFileSync(PYTHON, ["-c", script, ...names], { cwd: folder, stdio: "pipe" });
    expect(readFileSync(join(folder, "copy.log.gz"))[0]).toBe(0x1f);
    const classic = FRAMES.filter(({ fd, remote, error }) => !fd && !remote && !error);
    for (const name of names)
      await expectFrames(join(folder, name), name.endsWith(".trc") ? classic : FRAMES);
  });
});
