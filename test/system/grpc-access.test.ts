import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { cellwarden } from "../support/command.ts";
import {
  FREE_PORTS,
  lacksPythonClient,
  pythonClient,
  secretsOf,
  startDemo,
  writeVehicle,
} from "../support/grpc.ts";
import { liveInFolder } from "../support/history.ts";
import { until } from "../support/live.ts";
import { ROOT } from "../support/needs.ts";

const CLOSE = { packId: "ev", action: "ACTION_CLOSE" };

async function secureDemo(tls: true | "mutual") {
  const { live, folder } = liveInFolder();
  const local = (...args: string[]) => cellwarden([...args, "--data-dir", folder]);
  expect(local("credentials", "init").status).toBe(0);
  expect(local("credentials", "add", "neighbour", "--control", "ess").status).toBe(0);
  expect(local("credentials", "add", "former", "--control", "ev", "--expires", "2020-01-01").status).toBe(0);
  const { address } = await startDemo(live, folder, { grpc: { tls } });
  const python = pythonClient(folder);
  const call = (method: string, request: object, options: object) =>
    python.call(address, method, request, options);
  return { live, folder, local, address, python, call, secrets: (name: string) => secretsOf(folder, name) };
}

describe.skipIf(lacksPythonClient())("a Python client", () => {
  it("reads, streams, resumes and commands over mutual TLS, where others are refused", async () => {
    const { folder, local, address, python, call, secrets } = await secureDemo("mutual");
    const operator = secrets("operator").certificate;
    await until(() => call("GetState", {}, operator).answers[0].state.hv?.packVoltageV.value > 300);
    const [{ cursor }] = call("WatchEvents", {}, { ...operator, count: 1 }).answers;

    // The handshake turns these away.
    for (const proof of [{}, { ca: operator.ca }, secrets("operator").token, secrets("former").certificate]) {
      expect(call("SendCommand", CLOSE, proof).code).toBe("UNAVAILABLE");
    }
    expect(call("GetState", {}, secrets("viewer").certificate).code).toBe("OK");
    expect(call("SendCommand", CLOSE, secrets("viewer").certificate).code).toBe("PERMISSION_DENIED");
    expect(call("SendCommand", CLOSE, secrets("neighbour").certificate).code).toBe("PERMISSION_DENIED");
    expect(call("GetState", { packId: "ev" }, secrets("neighbour").certificate).code).toBe(
      "PERMISSION_DENIED",
    );
    expect(call("GetState", {}, operator).answers[0].state.supervisor.phase).toBe("PHASE_OPEN");

    const example = python.run([
      join(ROOT, "docs/examples/client.py"),
      address,
      secrets("operator").folder,
      "close",
    ]);
    expect(example.match(/^ev: 3\d\d\.\d V$/gm)).toHaveLength(3);
    expect(example).toContain("RESULT_DONE the contactors are closed");
    expect(example).toContain("Contactors: precharging");

    const { events } = call("ListEvents", {}, operator).answers[0].page;
    const missed = events.slice(events.findIndex((each) => each.cursor === cursor) + 1);
    const first = call("WatchEvents", { cursor }, { ...operator, count: 2 }).answers;
    const rest = call(
      "WatchEvents",
      { cursor: first[1].cursor },
      { ...operator, count: missed.length - 2 },
    ).answers;
    expect([...first, ...rest]).toEqual(missed);
    expect(missed.filter(({ event }) => event.request).map(({ event }) => event.text)).toEqual([
      "viewer via gRPC from 127.0.0.1 asked to close: refused, viewer may not control the pack ev",
      "neighbour via gRPC from 127.0.0.1 asked to close: refused, neighbour may not control the pack ev",
      "operator via gRPC from 127.0.0.1 asked to close: done, the contactors are closed",
    ]);

    const flags = Object.entries(operator).flatMap(([name, file]) => [`--${name}`, file]);
    expect(local("contactors", "open", "--address", address, ...flags).status).toBe(0);
    expect(local("stop").status).toBe(0);
    const plainAddress = readFileSync(join(folder, "grpc.address"), "utf8").trim();
    expect(python.call(plainAddress, "GetState").code).toBe("UNAUTHENTICATED");
  });

  it("is judged by its token or certificate over TLS, also while it streams", async () => {
    const { live, folder, local, address, python, call, secrets } = await secureDemo(true);
    const { ca } = secrets("operator").token;
    const codes = (proof: object) => [
      call("GetState", { packId: "ev" }, proof).code,
      call("SendCommand", { action: "ACTION_CLEAR_FAULTS" }, proof).code,
    ];
    expect(codes(secrets("operator").token)).toEqual(["OK", "OK"]);
    expect(codes(secrets("viewer").token)).toEqual(["OK", "PERMISSION_DENIED"]);
    expect(codes(secrets("neighbour").token)).toEqual(["PERMISSION_DENIED", "PERMISSION_DENIED"]);
    for (const proof of [
      { ca },
      { ca, token: "guess" },
      secrets("former").token,
      secrets("former").certificate,
    ]) {
      expect(codes(proof)).toEqual(["UNAUTHENTICATED", "UNAUTHENTICATED"]);
    }
    expect(call("ListPacks", {}, secrets("neighbour").token).answers).toEqual([{}]);
    expect(readFileSync(join(folder, "credentials/clients.json"), "utf8")).not.toContain(
      secrets("viewer").token.token,
    );

    const seen = await python.watch(live, address, "WatchVss", {}, secrets("viewer").certificate);
    expect(seen()[0].signals).not.toHaveLength(0);
    expect(local("credentials", "revoke", "viewer").status).toBe(0);
    expect(await until(() => seen().at(-1).code)).toBe("UNAUTHENTICATED");
  });
});

it("refuses to listen beyond loopback without TLS and credentials", () => {
  const { folder } = liveInFolder();
  // An address kept for documentation, which no machine has.
  const start = (tls: boolean) =>
    cellwarden([
      "demo",
      writeVehicle(folder, { grpc: { host: "192.0.2.1", tls } }),
      "--data-dir",
      folder,
      ...FREE_PORTS,
    ]);
  expect(start(false)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("needs TLS and credentials"),
  });
  expect(start(true)).toMatchObject({ status: 2, stderr: expect.stringContaining("credentials init") });
  for (const args of [["init"], ["revoke", "operator"], ["revoke", "viewer"]]) {
    cellwarden(["credentials", ...args, "--data-dir", folder]);
  }
  expect(start(true)).toMatchObject({ status: 2, stderr: expect.stringContaining("credentials add") });
});
