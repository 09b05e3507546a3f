import { execFile } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { loadGateway, loadPack, packInfo } from "@cellwarden/config";
import {
  BridgeStatus,
  CellState,
  ImpedanceResult,
  type Request,
  SupervisorStatus,
  valid,
} from "@cellwarden/proto";
import { createTelematics } from "@cellwarden/telematics";
import { credentials, Metadata, makeClientConstructor, status } from "@grpc/grpc-js";
import { loadSync } from "@grpc/proto-loader";
import { describe, expect, it, onTestFinished } from "vitest";
import { scratchFolder } from "../support/command.ts";
import { grpcAddressIn } from "../support/grpc.ts";
import { currentAt, emptyHistory, publishEvent, range, storeAll, storedEvents } from "../support/history.ts";
import { until } from "../support/live.ts";
import { ROOT } from "../support/needs.ts";

const SERVICE = "cellwarden.v1.TelematicsService";
const schema = loadSync("cellwarden/v1/telematics.proto", {
  includeDirs: [join(ROOT, "proto")],
  enums: String,
  defaults: true,
});
const Client = makeClientConstructor(schema[SERVICE], SERVICE);

/** Telematics alone in this process, on a real NATS server. The test plays the other services. */
async function gateway({ grpc = {}, others = [], dataDir = scratchFolder() } = {}) {
  const history = await emptyHistory();
  const { settings, packs } = loadGateway(["ev", ...others], {
    grpc: { port: 0, ...grpc },
    http: { port: 0 },
  });
  const warnings: string[] = [];
  const log = { info() {}, warn: (text: string) => warnings.push(text) };
  const service = await history.live.service(
    createTelematics({ settings, packs, bus: history.bus, dataDir, log }),
  );
  const address = grpcAddressIn(service.addresses().join("\n"));
  const client = new Client(address, credentials.createInsecure(), { "grpc.enable_http_proxy": 0 });
  onTestFinished(() => client.close());
  const call = (method: string, request = {}, metadata = new Metadata(), options = {}) =>
    promisify(client[method].bind(client))(request, metadata, options);
  function command(request: object, options = {}) {
    const metadata = new Metadata();
    metadata.set("authorization", `Bearer ${readFileSync(join(dataDir, "local.token"), "utf8").trim()}`);
    return call("SendCommand", request, metadata, options);
  }
  const watch = (method: string, request = {}) => client[method](request)[Symbol.asyncIterator]();
  return { ...history, address, warnings, call, command, watch };
}

const refusal = (code: status, details = "") => ({ code, details: expect.stringContaining(details) });

describe("reading", () => {
  it("gives each mistake its status code", async () => {
    const { call, command, watch } = await gateway({ others: ["ess"] });
    const packId = "ev";
    const mistakes = [
      [() => call("GetState"), status.INVALID_ARGUMENT, "2 packs"],
      [() => call("GetState", { packId: "a.>\n" }), status.NOT_FOUND, "a.??"],
      [() => call("GetState", { packId, parts: ["volts"] }), status.INVALID_ARGUMENT, "volts"],
      [() => call("GetState", { packId: "x".repeat(20_000) }), status.RESOURCE_EXHAUSTED],
      [() => call("GetVss", { packId, paths: ["Speed"] }), status.NOT_FOUND, "Speed"],
      [() => call("ListFaults", { packId }), status.UNAVAILABLE, "supervisor"],
      [() => call("GetHistory", { query: { packId, fromUnixS: 9, toUnixS: 1 } }), status.INVALID_ARGUMENT],
      [() => watch("WatchState", { packId, rateHz: Number.NaN }).next(), status.INVALID_ARGUMENT, "rate"],
      [() => watch("WatchVss", { packId, rateHz: 51 }).next(), status.INVALID_ARGUMENT, "rate"],
      [() => watch("WatchEvents", { packId, cursor: "?" }).next(), status.INVALID_ARGUMENT, "cursor"],
      [() => call("SendCommand", { packId, action: "ACTION_STOP" }), status.UNAUTHENTICATED],
      [() => command({ packId }), status.INVALID_ARGUMENT, "action"],
      [() => command({ packId, action: "ACTION_START_SWEEP", cell: 96 }), status.INVALID_ARGUMENT, "0 to 95"],
      [() => command({ packId, action: "ACTION_RESET_BASELINE", baselineOhm: 0 }), status.INVALID_ARGUMENT],
    ] as const;
    for (const [make, code, details] of mistakes)
      await expect(make()).rejects.toMatchObject(refusal(code, details));
  });

  it("starts a stream with the present value of the parts that were asked for", async () => {
    const { bus, call, watch } = await gateway();
    bus.publish({
      topic: "bridge",
      message: BridgeStatus.create({ packId: "ev", pack: packInfo(loadPack("ev")) }),
    });
    bus.publish({ topic: "cells", message: CellState.create({ packId: "ev", voltagesV: [valid(3.7, 1)] }) });
    await until(async () => (await call("GetState")).state.cells);
    const { state } = (await watch("WatchState", { parts: ["cells"], rateHz: 0.01 }).next()).value;
    expect(state.cells.voltagesV).toMatchObject([{ value: 3.7 }]);
    expect(state.bridge).toBeUndefined();
  });

  it("tells a slow reader what it missed, and does not hold up a quick one", async () => {
    const { bus, call, watch } = await gateway();
    const voltagesV = range(2000).map(() => valid(3.7, 1));
    bus.publish({ topic: "cells", message: CellState.create({ packId: "ev", voltagesV }) });
    await until(async () => (await call("GetState")).state.cells);
    const slow = watch("WatchState", { rateHz: 50 });
    await slow.next();
    const quick = watch("WatchState", { rateHz: 50 });
    for (const _ of range(70)) await quick.next();
    await quick.return();
    const missed = [];
    for (const _ of range(35)) missed.push((await slow.next()).value.missed);
    expect(Math.max(...missed)).toBeGreaterThan(30);
  });

  it("pages and downsamples history, and gives impedance results", async () => {
    const { bus, call } = await gateway();
    const fromUnixS = Math.floor(Date.now() / 60_000) * 60 - 600;
    await storeAll(
      bus,
      range(30).map((at) => currentAt(fromUnixS + at, at)),
    );
    const query = { fromUnixS, stepS: 10, pageSize: 2 };
    const { page } = await call("GetHistory", { query });
    const { page: next } = await call("GetHistory", { query: { ...query, pageToken: page.nextPageToken } });
    expect([...page.points, ...next.points].map(({ currentA }) => currentA.max)).toEqual([9, 19, 29]);

    await storeAll(
      bus,
      range(1100).map((at) => currentAt(fromUnixS - 2000 + at, 0)),
    );
    const { page: longest } = await call("GetHistory", { query: { stepS: 1, pageSize: 10_000 } });
    expect(longest.points).toHaveLength(1000);

    for (const cell of [3, 4]) {
      const message = ImpedanceResult.create({
        packId: "ev",
        unixS: fromUnixS,
        cell,
        resistanceOhm: cell / 1000,
      });
      bus.publish({ topic: "impedance-result", message });
    }
    await bus.outbox.settled();
    expect((await call("GetImpedanceHistory", { query: { cell: 4 } })).page.results).toMatchObject([
      { resistanceOhm: 0.004 },
    ]);
    expect((await call("GetCellHistory")).page.snapshots).toEqual([]);
  });

  it("loses no event to a reader who pauses", async () => {
    const { bus, watch } = await gateway();
    const events = watch("WatchEvents");
    expect((await events.next()).value.event).toBeUndefined();
    const ids = range(300).map(String);
    for (const id of ids) publishEvent(bus, id, { text: "x".repeat(2000) });
    await bus.outbox.settled();
    for (const id of ids)
      expect((await events.next()).value).toMatchObject({ event: { id }, afterLoss: false });
  });

  it("takes in a fleet's packs, and then wants a command to name its pack", async () => {
    const { bus, call, command } = await gateway({ grpc: { fleet: true } });
    await expect(command({ action: "ACTION_OPEN" })).rejects.toMatchObject(
      refusal(status.INVALID_ARGUMENT, "fleet"),
    );
    bus.publish({
      topic: "bridge",
      message: BridgeStatus.create({ packId: "ups", pack: packInfo(loadPack("ups")) }),
    });
    await until(async () => (await call("ListPacks")).packs.length === 2);
    bus.subscribe("ups", "request", ({ packId, id }) =>
      bus.publish({ topic: "outcome", message: { packId, requestId: id, result: "refused", reason: "" } }),
    );
    expect((await command({ packId: "ups", action: "ACTION_OPEN" })).outcome.result).toBe("RESULT_REFUSED");
  });

  it("needs a credential on loopback when the pack file says so", async () => {
    const { call } = await gateway({ grpc: { anonymousRead: false } });
    await expect(call("ListPacks")).rejects.toMatchObject(refusal(status.UNAUTHENTICATED));
  });
});

it("lets a command lapse with its caller's deadline, and records that nobody answered", async () => {
  const { bus, reader, command } = await gateway();
  const requests: Request[] = [];
  bus.subscribe("ev", "request", (request) => requests.push(request));
  await Promise.all([
    expect(command({ action: "ACTION_CLOSE" })).rejects.toMatchObject(
      refusal(status.DEADLINE_EXCEEDED, "no supervisor"),
    ),
    expect(command({ action: "ACTION_CLOSE" }, { deadline: Date.now() + 4000 })).rejects.toThrow(),
  ]);
  expect(requests.map(({ ttlS }) => ttlS <= 4.01)).toEqual([false, true]);
  await until(async () => (await storedEvents(reader)).length === 2);
  expect((await storedEvents(reader))[0].text).toBe(
    "local via gRPC from 127.0.0.1 asked to close: unknown, no supervisor answered",
  );
});

it("repeats a stop, and never a close, to a supervisor that takes charge", async () => {
  const { bus, call, command } = await gateway();
  const takeCharge = (supervisorId: string) =>
    bus.publish({ topic: "supervisor", message: SupervisorStatus.create({ packId: "ev", supervisorId }) });
  const requests: Request[] = [];
  bus.subscribe("ev", "request", (request) => requests.push(request));
  takeCharge("first");
  await until(async () => (await call("GetState")).state.supervisor);
  const [close, stop] = ["ACTION_CLOSE", "ACTION_STOP"].map((action) => command({ action }));
  await until(() => requests.length === 2);

  takeCharge("second");
  await expect(close).rejects.toMatchObject(refusal(status.DEADLINE_EXCEEDED));
  const { packId, id } = await until(() => requests[2]);
  bus.publish({ topic: "outcome", message: { packId, requestId: id, result: "done", reason: "" } });
  expect((await stop).outcome.result).toBe("RESULT_DONE");
  expect(requests.map(({ action }) => action)).toEqual(["close", "stop", "stop"]);
});

it("serves reflection and health to a client that has no schema", async () => {
  const { address, server } = await gateway();
  async function curl(path: string, ...flags: string[]) {
    const args = [
      "curl",
      "--protocol",
      "grpc",
      "--http2-prior-knowledge",
      ...flags,
      `http://${address}/${path}`,
    ];
    return JSON.parse((await promisify(execFile)(join(ROOT, "tools/node_modules/.bin/buf"), args)).stdout);
  }
  for (const version of ["grpc-v1", "grpc-v1alpha"]) {
    const { signals } = await curl(
      `${SERVICE}/GetVss`,
      "--reflect-protocol",
      version,
      "-d",
      '{"paths":["Id"]}',
    );
    expect(signals).toMatchObject([{ text: "ev" }]);
  }
  const health = async (service = "") =>
    (await curl("grpc.health.v1.Health/Check", "-d", JSON.stringify({ service }))).status;
  expect(await health(SERVICE)).toBe("SERVING");
  await expect(health("other")).rejects.toThrow("not_found");
  await server.end();
  await until(async () => (await health()) === "NOT_SERVING");
});

describe("starting", () => {
  it("names a port that is taken", async () => {
    const port = Number((await gateway()).address.split(":")[1]);
    await expect(gateway({ grpc: { port } })).rejects.toThrow(`127.0.0.1:${port}: the port is taken`);
  });

  it("goes on when its files cannot be written", async () => {
    const dataDir = scratchFolder();
    for (const name of ["local.token", "grpc.address"]) mkdirSync(join(dataDir, name));
    const { call, warnings } = await gateway({ dataDir });
    expect(warnings.join()).toMatch(/local\.token.*--address/);
    expect((await call("ListPacks")).packs).toHaveLength(1);
  });
});
