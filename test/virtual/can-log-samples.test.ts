import { readdirSync, readFileSync } from "node:fs";
import { LogClock } from "@cellwarden/can/log";
import { describe, expect, test } from "vitest";
import { plainFrame, readWholeLog } from "../support/can-logs.ts";
import { dataPath, lacksData } from "../support/needs.ts";

const expectedOf = (name) =>
  readFileSync(dataPath("can/logs", `${name}.expected.jsonl`), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

const withSuffix = (folder, suffix) =>
  readdirSync(dataPath(folder), { recursive: true })
    .filter((name) => name.endsWith(suffix))
    .map((name) => name.slice(0, -suffix.length));

describe.skipIf(lacksData())("the reference logs", () => {
  test("each sample gives the frames that python-can reads", async () => {
    const names = withSuffix("can/logs", ".expected.jsonl");
    expect(names.length).toBeGreaterThanOrEqual(17);
    for (const name of names) {
      const { frames, problems } = await readWholeLog(dataPath("can/logs", name));
      expect(problems, name).toEqual([]);
      expect(frames.map(plainFrame), name).toEqual(expectedOf(name));
    }
  });

  test.each(["savvycan-gvret.csv", "savvycan.crtd"])(
    "%s holds the frames of its candump twin",
    async (name) => {
      const { frames, problems } = await readWholeLog(dataPath("can/logs", name));
      expect(problems).toEqual([]);
      const inWholeSeconds = frames.map((frame) => ({ ...plainFrame(frame), t: Math.floor(frame.timeS) }));
      expect(inWholeSeconds).toEqual(expectedOf("savvycan-candump.log"));
      expect([frames[0].timeS, frames.at(-1).timeS]).toEqual([166.064, 167.214]);
    },
  );

  test("every id that a spreadsheet mangled is named, and the rest is read", async () => {
    const file = dataPath("can/logs/spreadsheet-mangled.csv");
    const mangled = readFileSync(file, "utf8")
      .split("\n")
      .flatMap((row, index) => (row.includes("2.00E+06") ? [index + 1] : []));
    const { frames, problems } = await readWholeLog(file);
    expect(problems).toEqual(mangled.map((line) => expect.stringMatching(`:${line}: a spreadsheet .*2E6`)));
    expect(frames.map(({ id }) => id)).toEqual(Array(100 - mangled.length).fill(0x112));
  });

  test("each pack's recording gives its frames and its duration", async () => {
    const names = withSuffix("can/packs", ".expected.json");
    expect(names.length).toBeGreaterThanOrEqual(6);
    for (const name of names) {
      const expected = JSON.parse(readFileSync(dataPath("can/packs", `${name}.expected.json`), "utf8"));
      const { frames, problems, summary } = await readWholeLog(
        dataPath("can/packs", name, "..", expected.log),
      );
      const byId = {};
      for (const { id } of frames) {
        const key = `0x${id.toString(16).toUpperCase()}`;
        byId[key] = (byId[key] ?? 0) + 1;
      }
      expect(problems, name).toEqual([]);
      expect(byId, name).toEqual(expected.frames_by_id);
      expect(summary.missingTimes, name).toBe(expected.duration_s === null ? expected.frames : 0);
      new LogClock().restamp(frames);
      expect(frames.at(-1).timeS, name).toBe(expected.duration_s ?? (expected.frames - 1) / 1000);
    }
  });
});
