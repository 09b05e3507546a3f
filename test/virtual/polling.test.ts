import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadProfile } from "@cellwarden/can/profile";
import { loadPack, packFromProfile } from "@cellwarden/config";
import { trusted } from "@cellwarden/proto";
import { describe, expect, test } from "vitest";
import { cellwarden, scratchFolder } from "../support/command.ts";
import { CELLS_V, DiagnosticBench, i3Responder, leafResponder } from "../support/diagnostic-pack.ts";
import { ROOT } from "../support/needs.ts";

const ON = { polling: { enabled: true } };
const [ASK_CELLS, ASK_TEMPERATURES, CONTINUE] = [
  "0221020000000000",
  "0221040000000000",
  "3000000000000000",
].map((data) => `79B#${data}`);
const LEAF = loadProfile("nissan-leaf");

function sealed(name: string, values: object, counter: number) {
  const entry = LEAF.messages.find(({ message }) => message.name === name);
  const data = entry.message.encode(values);
  entry.seal(data, counter);
  return `${entry.message.id.toString(16)}#${Buffer.from(data).toString("hex")}`;
}

const leafAwake = (step: number, status = {}) => [
  sealed("Status", { Voltage: 360, Interlock: 1, ...status }, step),
  sealed("Limits", { DischargePower: 36, ChargePower: 9, ChargerPower: 92.3 }, step),
];
// 360 V and 0 A; 20 °C; 395.4 V, 240 A, 259.4 V and 409 A.
const i3Awake = () => ["112#0020100EC750055A", "1FA#416545F0464A4647", "2F5#720F6029220A0610"];

const leaf = (keys: object = ON, respond = leafResponder()) =>
  new DiagnosticBench("nissan-leaf", keys, respond);
const payloads = ({ sent }) => [...new Set(sent.map(({ frame }) => frame))].sort();
const timesOf = ({ sent }, wanted: string) =>
  sent.filter(({ frame }) => frame === wanted).map(({ atS }) => atS);

describe("polling a Leaf", () => {
  test("gives its cells, temperatures and limits for three payloads, with no fault", () => {
    const bench = leaf();
    bench.runTo(60, leafAwake);
    expect(bench.cellsV).toEqual(CELLS_V);
    expect(bench.latest.thermal.temperaturesC.map(trusted)).toEqual([12, 13, undefined, 14]);
    expect(bench.latest.supervisor.limits).toMatchObject({
      charge: { currentA: 25, reason: "pack-limit" },
      discharge: { currentA: 100, reason: "pack-limit" },
    });
    expect(payloads(bench)).toEqual([ASK_CELLS, ASK_TEMPERATURES, CONTINUE]);
    expect(timesOf(bench, ASK_CELLS)).toHaveLength(12);
    expect(bench.faults).toEqual([]);
  });

  test("its limits reach an inverter, and become a stop within 3 s of its silence", () => {
    const bench = leaf({ ...ON, inverter: { dialect: "byd-hvs", make: "deye", interface: "can1" } });
    const tenthsA = () => bench.sent.findLast(({ frame }) => frame.startsWith("110#")).frame.slice(-8);
    bench.runTo(8, (step) => [...leafAwake(step), "151#0000000000000000"]);
    expect(tenthsA()).toBe("03E800FA");
    bench.respond = () => [];
    bench.runTo(11);
    expect(tenthsA()).toBe("00000000");
  });

  test("a frost stops the charge, and a sensor's step between polls is no runaway", () => {
    let lastC = -3;
    const bench = leaf(
      ON,
      leafResponder(() => lastC),
    );
    bench.runTo(10, leafAwake);
    expect(bench.latest.supervisor.limits.charge.currentA).toBe(0);
    lastC = 25;
    bench.runTo(30, leafAwake);
    expect(bench.faults.join()).not.toMatch(/runaway|hot-spot/);
  });

  test("a slow round raises no fault, and a pack that stops answering is missed after five", () => {
    const bench = leaf({ polling: { enabled: true, periodS: 20 } });
    bench.runTo(45, leafAwake);
    bench.respond = () => [];
    bench.runTo(140, leafAwake);
    expect([bench.faults, bench.cellsV]).toEqual([[], CELLS_V]);
    bench.runTo(145, leafAwake);
    expect(bench.faults.sort()).toEqual(["cells-stale", "temperatures-stale"]);
    bench.respond = leafResponder();
    bench.runTo(165, leafAwake);
    expect([bench.latest.supervisor.faults, bench.cellsV]).toEqual([[], CELLS_V]);
  });

  test("a pack that never answers is reported", () => {
    const bench = leaf(ON, () => []);
    bench.runTo(32, leafAwake);
    expect(bench.latest.supervisor.faults).toMatchObject([{ detail: "no answer to the requests for cells" }]);
  });

  test.each([
    ["is silent", [], 1],
    ["puts its answer off", [[0.5, "7BB#037F2178"]], 5.5],
    ["refuses", [[0.5, "7BB#037F2112"]], 0.5],
    ["answers late", [[1.1, "7BB#0461020000"]], 1],
    ["puts it off for ever", Array.from({ length: 8 }, (_, at) => [0.5 + 4 * at, "7BB#037F2178"]), 30],
  ])("the next request waits for a pack that %s", (_name, replies, waitS) => {
    const bench = leaf(ON, (request) => (request === ASK_CELLS ? replies : []));
    bench.runTo(4 + waitS);
    const [first, second] = bench.sent;
    expect(second.frame).toBe(ASK_TEMPERATURES);
    expect(second.atS - first.atS).toBeGreaterThan(waitS);
    expect(second.atS - first.atS).toBeLessThan(waitS + 0.3);
  });

  test.each([
    ["asks", ASK_CELLS],
    ["is answered", "7BB#10356101FFFFF060"],
  ])("we keep silent while another tester %s, and for 15 s more", (_name, frame) => {
    const bench = leaf();
    for (let atS = 1; atS <= 21; atS += 4) {
      bench.runTo(atS, leafAwake);
      bench.hear(frame);
    }
    bench.runTo(35.9, leafAwake);
    expect(bench.sent).toEqual([]);
    bench.runTo(38, leafAwake);
    expect(bench.cellsV).toEqual(CELLS_V);
  });

  test("one request from another tester costs no fault", () => {
    const bench = leaf();
    bench.runTo(11.9, leafAwake);
    bench.hear(ASK_CELLS);
    bench.runTo(40, leafAwake);
    expect(bench.faults).toEqual([]);
  });

  test("no service can send on the diagnostic id", () => {
    const bench = leaf();
    const frames = [{ timeS: 0, id: 0x79b, extended: false, data: Uint8Array.of(2, 0x21, 2, 0, 0, 0, 0, 0) }];
    for (const service of ["thermal", "balancing", "impedance", "site-protocols"])
      bench.cluster.publish({ topic: `transmit.${service}`, message: { packId: "nissan-leaf", frames } });
    expect(bench.sent).toEqual([]);
  });
});

describe("with polling off", () => {
  test("nothing is sent, and cells that another tester asked for come and go with no fault", () => {
    const bench = leaf({});
    for (const [at, frame] of [ASK_CELLS, CONTINUE, ASK_TEMPERATURES, CONTINUE].entries()) {
      bench.runTo(35 + at / 2, leafAwake);
      bench.hear(frame);
    }
    bench.runTo(40, leafAwake);
    expect([bench.cellsV, trusted(bench.latest.thermal.maxC)]).toEqual([CELLS_V, 14]);
    bench.runTo(90, leafAwake);
    expect(bench.latest.cells.voltagesV[0].quality).toBe("stale");
    expect(bench.latest.hv.cellMaxV.quality).toBe("unknown");
    expect(bench.latest.supervisor.limits.charge.currentA).toBe(25);
    expect([bench.sent, bench.faults]).toEqual([[], []]);
  });

  test("one cell that another tester keeps asking for does not make the rest missed", () => {
    const bench = new DiagnosticBench("bmw-i3", {}, i3Responder());
    for (let atS = 1; atS < 320; atS += 20) {
      bench.runTo(atS, i3Awake);
      bench.hear("6F4#07053101AD6E05");
      bench.runTo(atS + 0.25, i3Awake);
      bench.hear("6F4#07043103AD6E");
    }
    bench.runTo(330, i3Awake);
    expect([bench.cellsV[4], bench.faults]).toEqual([CELLS_V[4], []]);
  });

  test("the Leaf's own stop and its open interlock count, and a blink of the interlock does not", () => {
    const bench = leaf({});
    bench.runTo(3, leafAwake);
    bench.runTo(3.3, (step) => leafAwake(step, { Interlock: 0 }));
    bench.runTo(4, (step) => leafAwake(step, { ChargeStopRequest: 1 }));
    expect(bench.latest.supervisor.limits).toMatchObject({
      charge: { currentA: 0 },
      discharge: { currentA: 100 },
    });
    expect(bench.faults).toEqual([]);
    bench.runTo(5, (step) => leafAwake(step, { Interlock: 0 }));
    expect(bench.faults).toEqual(["interlock-open"]);
  });
});

test("a keep-alive goes out ten times a second, but not while the car sends it", () => {
  const bench = leaf({ polling: { keepAlive: true } });
  bench.runTo(5, () => ["50B#000002C0000000"]);
  expect(bench.sent).toEqual([]);
  bench.runTo(15.95);
  expect(payloads(bench)).toEqual(["50B#000006C0000000"]);
  expect(bench.sent).toHaveLength(100);
});

describe("polling an i3", () => {
  test("reads each cell within its minute, with no fault", () => {
    const bench = new DiagnosticBench("bmw-i3", ON, i3Responder());
    bench.runTo(62, i3Awake);
    expect(bench.cellsV).toEqual(CELLS_V);
    expect(payloads(bench)).toHaveLength(97);
    bench.runTo(320, i3Awake);
    expect([bench.faults, bench.cellsV]).toEqual([[], CELLS_V]);
    // The pack allows 240 A, and its highest cell has 0.375 V left across one and a half times 1.33 mΩ.
    expect(bench.latest.supervisor.limits.charge).toMatchObject({
      currentA: expect.closeTo(187.5),
      reason: "cell-voltage",
    });
  });

  test("lost requests and lost or late answers put no cell in another's place", () => {
    const respond = i3Responder();
    let count = 0;
    const bench = new DiagnosticBench("bmw-i3", ON, (request) => {
      if (++count % 13 === 0) return [];
      const replies = respond(request);
      if (count % 17 === 0) return [];
      return count % 11 === 0 ? replies.map(([delayS, frame]) => [delayS + 1.2, frame]) : replies;
    });
    bench.runTo(120, i3Awake);
    expect(bench.cellsV.filter((cellV, cell) => cellV !== undefined && cellV !== CELLS_V[cell])).toEqual([]);
    expect(bench.cellsV.filter(Boolean).length).toBeGreaterThan(30);
  });
});

test.each([
  ["tesla-model3", { enabled: true }, /polling.enabled: .* describes no requests/],
  ["kia-hyundai-64", { keepAlive: true }, /polling.keepAlive: .* no keep-alive frames/],
  ["bmw-i3", { periodS: 10 }, /polling.periodS: .* every 60 s/],
])("%s refuses the polling %j", (profile, polling, message) => {
  expect(() => packFromProfile(profile, { polling })).toThrow(message);
});

test("a pack at other ids neither asks nor reads the first pack's cells", () => {
  expect(packFromProfile("nissan-leaf", { idOffset: 1 }).profile.diagnostics).toBeUndefined();
  expect(() => packFromProfile("nissan-leaf", { idOffset: 1, ...ON })).toThrow(/no requests/);
});

test("the Leaf's guide leads to a pack file that loads, with each variant that it names", () => {
  const guide = readFileSync(join(ROOT, "docs/salvaged-leaf.md"), "utf8");
  const file = join(scratchFolder(), "leaf.yaml");
  const [, flags] = /cellwarden init leaf.yaml (.*)/.exec(guide);
  expect(cellwarden(["init", file, ...flags.split(" ")]).status).toBe(0);
  const written = readFileSync(file, "utf8");
  expect(loadPack(file)).toMatchObject({
    cells: { capacityAh: 66 },
    polling: { enabled: false, keepAlive: false },
  });
  const polling = { enabled: true, keepAlive: true };
  writeFileSync(file, written.replace(/^#(?=polling| {2}enabled| {2}keepAlive)/gm, ""));
  expect(loadPack(file)).toMatchObject({ polling });
  writeFileSync(
    file,
    [written, ...[...guide.matchAll(/```yaml\n([^`]*)/g)].map(([, keys]) => keys)].join(""),
  );
  expect(loadPack(file)).toMatchObject({ polling, inverter: { dialect: "byd-hvs" } });
  expect(/The variants are (.*?)\./.exec(guide)[1].match(/\w+kwh/g)).toEqual(LEAF.variants);
});
