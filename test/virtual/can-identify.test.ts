import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readLog } from "@cellwarden/can/log";
import { loadProfile, profileNames } from "@cellwarden/can/profile";
import { identify } from "@cellwarden/replay/identify";
import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { cellwarden, scratchFolder } from "../support/command.ts";
import { dataPath, lacksData, ROOT } from "../support/needs.ts";

async function fitting(log) {
  const { matches } = await identify(log, () => undefined);
  return matches.filter(({ fits }) => fits).map(({ profile }) => profile);
}

const fittingFile = (file) => fitting(readLog(file, { onProblem: () => undefined }));

function saved(text) {
  const file = join(scratchFolder(), "saved.log");
  writeFileSync(file, text);
  return file;
}

/** Two seconds of `BUS ID#DATA` lines, each sent every 0.1 s. */
const logOf = (...lines) =>
  Array.from({ length: 20 }, (_, tick) => lines.map((line) => `(${tick / 10}) ${line}\n`).join("")).join("");

/** A Tesla at 380 V and 60 %, with this raw value where its current is. */
function tesla(rawCurrent, bus = "can0") {
  const status = Buffer.from("7094000000000000", "hex");
  status.writeInt16LE(rawCurrent, 2);
  return [`${bus} 132#${status.toString("hex")}`, `${bus} 292#0000000096000000`];
}

describe.skipIf(lacksData())("every recording", () => {
  const logsIn = (folder) =>
    readdirSync(dataPath("can", folder), { recursive: true })
      .filter((file) => /\.(log|txt|csv|asc|blf|trc|crtd)$/.test(file))
      .sort();

  it("of a pack fits its own profile, if one ships, and no other", async () => {
    const files = logsIn("packs");
    expect(files.length).toBeGreaterThan(15);
    for (const file of files) {
      const own = file.includes("older-firmware") ? "tesla-model3-older" : file.split("/")[0];
      // This one holds only what a BMS told the box, and nothing that the box sent.
      const expected = profileNames().filter((name) => name === own && !file.includes("bms-commands"));
      expect(await fittingFile(dataPath("can/packs", file)), file).toEqual(expected);
    }
  });

  it.each([
    ["bmw-i3-cells.log", "bmw-i3"],
    ["kia-eniro-64kwh.log", "kia-hyundai-64"],
    ["nissan-leaf-62kwh.log", "nissan-leaf"],
  ])("of replies alone, %s, fits %s", async (file, profile) => {
    expect(await fittingFile(dataPath("can/isotp", file))).toEqual([profile]);
  });

  it("of something else fits none", async () => {
    const files = logsIn("logs");
    expect(files.length).toBeGreaterThan(15);
    for (const file of files) expect(await fittingFile(dataPath("can/logs", file)), file).toEqual([]);
  });
});

describe("can identify", () => {
  it.each([
    ["parked", -40, "tesla-model3"],
    ["charging", 300, "tesla-model3"],
    ["parked, on older firmware", 9960, "tesla-model3-older"],
    ["charging, on older firmware", 10_300, "tesla-model3-older"],
  ])("tells a Tesla that is %s", async (_, rawCurrent, profile) => {
    expect(await fittingFile(saved(logOf(...tesla(rawCurrent))))).toEqual([profile]);
  });

  it("claims no profile for other data under all of its ids", async () => {
    const ids = profileNames().flatMap((name) => loadProfile(name).messages.map((entry) => entry.ids));
    const noise = await fc.sample(fc.uint8Array({ minLength: 8, maxLength: 8 }), {
      seed: 1,
      numRuns: 997,
      unbiased: true,
    });
    for (const payloads of [noise, [new Uint8Array(8)], [new Uint8Array(8).fill(255)]]) {
      async function* log() {
        for (let tick = 0; tick < 200; tick++)
          yield ids.map(({ id, extended }, at) => {
            const data = payloads[(tick * ids.length + at) % payloads.length];
            return { id, extended, data, timeS: tick / 10, bus: "can0" };
          });
      }
      expect(await fitting(log())).toEqual([]);
    }
  });

  it("claims none for one plausible message", async () => {
    expect(await fittingFile(saved(logOf(tesla(40)[0])))).toEqual([]);
  });

  it("says why", () => {
    const { stdout, status } = cellwarden(["can", "identify", saved(logOf(...tesla(9960)))]);
    expect(stdout).toMatch(
      /^tesla-model3-older fits\n.*132, 292.*\n.*voltage 380 V, current -4 A, charge 60 %/,
    );
    expect(stdout).toMatch(/Ruled out.*\n +tesla-model3 .*older firmware/);
    expect(status).toBe(0);
  });
});

describe("a log of several buses", () => {
  const REQUEST = "use the id 132; choose the battery's with --bus can0 or --bus can1";
  const clashing = () => saved(logOf(...tesla(40), "can1 132#0100020003000400"));
  const replay = (file, profile, ...flags) =>
    cellwarden(["replay", file, "--profile", profile, "--json", ...flags]);

  it("is identified bus by bus", () => {
    const { stdout, stderr } = cellwarden(["can", "identify", clashing(), "--json"]);
    const { fits, matches, sharedIds } = JSON.parse(stdout);
    expect([fits, matches[0].bus, sharedIds]).toEqual([["tesla-model3"], "can0", ["132"]]);
    expect(stderr).toContain(REQUEST);
  });

  it("is decoded, with a request for --bus", () => {
    const { stdout, stderr, status } = cellwarden(["can", "decode", clashing()]);
    expect([status, stdout.trim().split("\n").length]).toEqual([0, 60]);
    expect(stderr).toContain(REQUEST);
  });

  it("is not replayed with two senders' values mixed", () => {
    expect(replay(clashing(), "tesla-model3")).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(REQUEST),
    });
    const { stdout, stderr } = replay(clashing(), "tesla-model3", "--bus", "can0");
    expect(JSON.parse(stdout).voltageV).toMatchObject({ min: 380, max: 380 });
    expect(stderr).not.toContain("warning");
  });

  const leaf = readFileSync(join(ROOT, "samples/leaf-drive.log"), "utf8");
  it.each([
    ["one copies the other", leaf.replace(/^.*\n/gm, (line) => line + line.replace("can0", "can1")), true],
    ["one follows the other", leaf.slice(0, 9000) + leaf.slice(9000).replaceAll("can0", "can1"), true],
    [
      "the other's frames fail the CRC",
      leaf.replace(/^(\S+) .*\n/gm, "$&$1 can1 1DB#0102030405060708\n"),
      true,
    ],
    [
      "the profile reads no shared id",
      leaf.replace(/^(\S+) .*\n/gm, "$&$1 can0 001#01\n$1 can1 001#02\n"),
      false,
    ],
  ])("is replayed when %s", (_, text, asks) => {
    const { stdout, stderr } = replay(saved(text), "nissan-leaf");
    expect(JSON.parse(stdout).voltageV).toMatchObject({ min: 366.5, max: 376.5 });
    expect(stderr.includes("--bus can1")).toBe(asks);
  });
});
