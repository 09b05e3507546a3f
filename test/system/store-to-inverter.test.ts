import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { cellwarden, scratchFolder } from "../support/command.ts";
import { Live, until } from "../support/live.ts";
import { lacksPrograms, ROOT } from "../support/needs.ts";

// 49.5 V and 60 %, with 12 A in and 37 A out; then 0 A, a system error and no permission.
const COMMON = ["355#3C006100", "356#5613ECFFD700"];
const HEALTHY = ["351#140278007201C201", "359#0000000002504E", "35C#C000", ...COMMON];
const STOPPED = ["351#140200000000C201", "359#0008000002504E", "35C#0000", ...COMMON];

test.skipIf(lacksPrograms("nats-server"))(
  "the manual's pack file passes a store's 12 A and its stop on to the inverter",
  async () => {
    const folder = scratchFolder();
    const live = new Live();
    onTestFinished(() => live.end());
    const [file, log] = [join(folder, "store.yaml"), join(folder, "store.log")];
    writeFileSync(
      file,
      /```yaml\n(id: store[^`]*)/.exec(readFileSync(join(ROOT, "docs/inverters.md"), "utf8"))[1],
    );
    const lines = Array.from({ length: 30 }, (_, timeS) =>
      (timeS < 20 ? HEALTHY : STOPPED).map((frame) => `(${timeS}.0) can0 ${frame}\n`),
    );
    writeFileSync(log, lines.flat().join(""));
    const { address } = await live.natsServer(join(folder, "nats"));
    const told = new Set();
    (await live.bus(address)).subscribe("store", "transmit.site-protocols", ({ frames }) => {
      const hexOf = (wanted) => Buffer.from(frames.find(({ id }) => id === wanted).data).toString("hex");
      told.add(`${hexOf(0x351)} alarms ${hexOf(0x359).slice(0, 4)}`);
    });
    const env = { CELLWARDEN_DATA_DIR: join(folder, "data") };
    const flags = ["--speed", "4", "--loop", "--nats", address, "--grpc-port", "0", "--http-port", "0"];
    await live.cellwarden(["run", file, "--log", log, ...flags], env);
    await until(() => told.has("140278007201c201 alarms 0000"));
    await until(() => told.has("140200000000c201 alarms 0008"));
    expect(Math.max(...[...told].map((text) => Buffer.from(text, "hex").readInt16LE(2)))).toBe(120);
    await until(() => cellwarden(["status"], { env }).stdout.includes("12 A (pack-limit)"));
    await until(() => cellwarden(["faults"], { env }).stdout.includes("system error"));
  },
);
