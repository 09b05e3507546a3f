import { get } from "node:http";
import { methodOf } from "@cellwarden/telematics/contract";
import { Client, credentials } from "@grpc/grpc-js";
import { expect, onTestFinished, test } from "vitest";
import { FREE_PORTS, grpcAddressIn } from "../support/grpc.ts";
import { currentAt, emptyHistory, range, storeAll } from "../support/history.ts";
import { until } from "../support/live.ts";

const T = Date.UTC(2030, 0, 1) / 1000;
// Each ten minutes of the history are read through a consumer of their own.
const PERIODS = 9;

test("a query whose client has gone reads no further, over HTTP and over gRPC", async () => {
  const { live, folder, server, bus } = await emptyHistory();
  await storeAll(
    bus,
    range(600 * PERIODS).map((at) => currentAt(T + at, 1)),
  );
  const flags = ["--only", "telematics", "--nats", server.address, "--data-dir", folder, ...FREE_PORTS];
  const output = (await live.cellwarden(["run", "ev", ...flags])).output();
  const url = `${/^Dashboard: (\S+)/m.exec(output)[1]}api/history?from=${T}&to=${T + 600 * PERIODS}`;
  const client = new Client(grpcAddressIn(output), credentials.createInsecure(), {
    "grpc.enable_http_proxy": 0,
  });
  onTestFinished(() => client.close());
  const { path, request } = methodOf("GetHistory");
  const query = { fromUnixS: T, toUnixS: T + 600 * PERIODS, stepS: 9 };
  const bytes = request.encode(request.create({ query }));

  // Each asks, and returns the function that gives up.
  const overHttp = (done) => {
    const call = get(url, (response) => response.resume().on("end", done)).on("error", () => undefined);
    return () => call.destroy();
  };
  const overGrpc = (done) => {
    const call = client.makeUnaryRequest(path, Buffer.from, String, bytes, done);
    return () => call.cancel();
  };
  let reads = 0;
  let onRead = () => undefined;
  bus.connection.subscribe("$JS.API.CONSUMER.CREATE.>", { callback: () => onRead(++reads) });
  await bus.flush();
  async function readsOfWholeQuery(ask) {
    const before = reads;
    await new Promise(ask);
    await bus.flush();
    return reads - before;
  }

  for (const ask of [overHttp, overGrpc]) {
    const whole = await readsOfWholeQuery(ask);
    expect(whole).toBeGreaterThanOrEqual(PERIODS);
    reads = 0;
    onRead = ask(() => undefined);
    await until(() => reads > 0);
    onRead = () => undefined;
    // One that went on would have ended by the time that a later one has.
    await readsOfWholeQuery(ask);
    expect(reads - whole).toBeLessThan(whole);
  }
});
