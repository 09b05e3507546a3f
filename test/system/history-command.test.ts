import { readFileSync } from "node:fs";
import { join } from "node:path";
import { cellsRecord } from "@cellwarden/history";
import { ImpedanceResult, Request } from "@cellwarden/proto";
import { expect, test } from "vitest";
import { cellwarden, scratchFolder } from "../support/command.ts";
import { currentAt, emptyHistory, publishEvent, storeAll } from "../support/history.ts";

const T = Date.UTC(2030, 0, 1) / 1000;

test("each kind of record is exported as CSV, with unknown values empty and users' text as text", async () => {
  const { bus, server, folder } = await emptyHistory();
  const snapshot = { unixS: T, voltagesV: [3.7, Number.NaN], temperaturesC: [21.5], sensorCells: [1] };
  await storeAll(bus, [
    currentAt(T, -1.5),
    currentAt(T + 1, 2.5),
    currentAt(T + 10, 4),
    cellsRecord("ev", snapshot),
  ]);
  const request = Request.create({ requester: "=cmd()", action: "stop" });
  publishEvent(bus, "a", { unixS: T, text: "=cmd() asked, twice", request });
  const result = { packId: "ev", unixS: T, cell: 3, resistanceOhm: 0.001, frequencyHz: 100 };
  bus.publish({ topic: "impedance-result", message: ImpedanceResult.create(result) });
  await bus.outbox.settled();
  const rowsOf = (...args: string[]) => {
    const { status, stdout } = cellwarden(["history", ...args, "--nats", server.address]);
    expect(status).toBe(0);
    return stdout
      .split("\n")
      .slice(1, -1)
      .map((row) => row.replace(/,+$/, ""));
  };

  expect(rowsOf("export", "--step", "2s")).toEqual([
    "2030-01-01T00:00:00Z,ev,2,2,,,,-1.5,0.5,2.5",
    "2030-01-01T00:00:02Z,ev,8,0",
    "2030-01-01T00:00:10Z,ev,2,1,,,,4,4,4",
  ]);
  expect(rowsOf("events")).toEqual([
    `2030-01-01T00:00:00Z,ev,command,,,,,'=cmd(),stop,,"'=cmd() asked, twice",a`,
  ]);
  expect(rowsOf("impedance", "--cell", "3")).toEqual(["2030-01-01T00:00:00Z,ev,3,0.001,0,0,100"]);
  expect(rowsOf("cells")).toEqual(["2030-01-01T00:00:00Z,ev,0,3.7", "2030-01-01T00:00:00Z,ev,1,,21.5"]);
  const file = join(folder, "out.csv");
  expect(rowsOf("export", "--from", "2030-01-01T00:00:01Z", "--to", `${T + 10}`, "--out", file)).toEqual([]);
  expect(readFileSync(file, "utf8")).toMatch(
    /^time,pack,[^\n]*\n2030-01-01T00:00:01Z,ev,1,1,,,,2.5,2.5,2.5,+\n$/,
  );
});

test("what cannot be done is said in one line, with the right status", async () => {
  const { server } = await emptyHistory();
  const nats = ["--nats", server.address];
  const refuses = (args: string[], status: number, cause: string) =>
    expect(cellwarden(args)).toEqual({
      status,
      stdout: "",
      stderr: expect.stringMatching(`^[^\n]*${cause}.*\n$`),
    });
  refuses(["history", "export", "--data-dir", scratchFolder()], 2, "no gateway has recorded here");
  refuses(
    ["history", "events", "--pack", "other", ...nats],
    2,
    "no pack other is recorded here; there is ev",
  );
  refuses(["history", "events", "--out", join(scratchFolder(), "no/such.csv"), ...nats], 2, "no such file");
  refuses(["black-box", "export", "nothing", ...nats], 2, "there is no black box nothing");
  refuses(["black-box", "export", ...nats], 1, "There is no black box");
  await server.end();
  refuses(["history", "export", ...nats], 1, "cannot reach the NATS server");
});
