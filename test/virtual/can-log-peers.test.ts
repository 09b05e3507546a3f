import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { Random } from "@cellwarden/battery/numeric";
import { formatCandump } from "@cellwarden/can/log";
import { describe, expect, test } from "vitest";
import { pcapHeader, pcapPacket, socketCan } from "../support/binary-logs.ts";
import { plainFrame, readWholeLog, saveLog } from "../support/can-logs.ts";
import { scratchFolder } from "../support/command.ts";
import { dataPath, lacksData, lacksPrograms, lacksPython, PYTHON } from "../support/needs.ts";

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

const PRINT_FRAMES = `
import can, json, sys
print(json.dumps([dict(
    t=m.timestamp, id=0 if m.is_error_frame else m.arbitration_id, fd=m.is_fd,
    extended=m.is_extended_id or m.is_error_frame or m.arbitration_id > 0x7ff,
    remote=m.is_remote_frame, error=m.is_error_frame,
    data="" if m.is_error_frame or m.is_remote_frame else m.data.hex()) for m in can.LogReader(sys.argv[1])]))`;
const IN_UTC = { env: { ...process.env, TZ: "UTC" }, stdio: "pipe", maxBuffer: 2 ** 26 };

async function expectSame(file, theirs) {
  const { frames, problems } = await readWholeLog(file);
  expect(problems).toEqual([]);
  expect(frames.map(plainFrame)).toEqual(
    theirs.map((frame) => ({ ...frame, t: expect.closeTo(frame.t, 5.5) })),
  );
}

const expectAsPythonCan = (file) =>
  expectSame(file, JSON.parse(execFileSync(PYTHON, ["-c", PRINT_FRAMES, file], IN_UTC)));

describe.skipIf(lacksPython("can"))("we read as python-can does", () => {
  function write(writer) {
    const file = join(scratchFolder(), writer.includes("BLF") ? "log.blf" : "log.csv");
    const script = `
import can, sys
with can.${writer} as write:
    write.max_container_size = 3001
    for message in can.CanutilsLogReader(sys.argv[2]): write(message)`;
    execFileSync(PYTHON, ["-c", script, file, saveLog(LOG)], IN_UTC);
    return file;
  }

  test.each([0, 9])("its BLF at compression level %i", async (level) => {
    const file = write(`BLFWriter(sys.argv[1], compression_level=${level})`);
    await expectAsPythonCan(file);
    await expectFrames(file, FRAMES);
  });

  test("its CSV, which does not mark CAN FD", () =>
    expectFrames(
      write("CSVWriter(sys.argv[1])"),
      FRAMES.map((frame) => ({ ...frame, fd: frame.data.length > 8 })),
    ));

  test.skipIf(lacksData()).each(["CanMessage", "CanFdMessage"])("the reference BLF of a %s", (name) =>
    expectAsPythonCan(dataPath(`can/logs/test_${name}.blf`)),
  );
});

describe.skipIf(lacksPrograms("tshark", "editcap"))("we read as tshark does", () => {
  const capture = () =>
    saveLog(
      Buffer.concat([
        pcapHeader(),
        ...FRAMES.map((frame, index) => pcapPacket(1_700_000_000, index * 1250, socketCan(frame))),
      ]),
    );

  function tsharkFrames(file) {
    const names = [
      "frame.time_epoch",
      "_ws.col.Protocol",
      "can.id",
      "can.flags.xtd",
      "can.flags.rtr",
      "can.flags.err",
      "data.data",
    ];
    const args = [
      "-n",
      "-r",
      file,
      "--disable-protocol",
      "autosar-nm",
      "-T",
      "fields",
      ...names.flatMap((name) => ["-e", name]),
    ];
    return `${execFileSync("tshark", args, IN_UTC)}`
      .split("\n")
      .slice(0, -1)
      .map((row) => {
        const [t, protocol, id, ...rest] = row.split("\t");
        const [extended, remote, error] = rest.map((flag) => /^(1|True)$/.test(flag));
        const data = remote || error ? "" : rest[3];
        return {
          t: Number(t),
          id: error ? 0 : Number(id),
          extended: extended || error,
          fd: protocol === "CANFD",
          remote,
          error,
          data,
        };
      });
  }

  test.each([
    ["pcap", "log.pcap", capture],
    ["nsecpcap", "log.pcap", capture],
    ["pcapng", "log.pcapng", capture],
    ["pcapng", "from-candump.pcapng", () => saveLog(LOG)],
    ["pcapng", "log.pcapng.gz", capture],
  ])("its %s, as %s", async (type, name, source) => {
    const plain = join(scratchFolder(), name.replace(".gz", ""));
    execFileSync("editcap", ["-F", type, source(), plain], IN_UTC);
    const file = name.endsWith(".gz") ? saveLog(gzipSync(readFileSync(plain))) : plain;
    await expectSame(file, tsharkFrames(file));
    await expectFrames(file, FRAMES);
  });
});
